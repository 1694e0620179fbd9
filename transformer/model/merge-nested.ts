import type { ShapeModel, ShapeTree } from './model';

/** The same tree, with one entry for all nested types that are alike at run time. */
export function mergeNested<Tree extends ShapeTree>(tree: Tree): Tree {
  const { nested } = tree;
  if (!nested?.length) return tree;

  // From the leaves up, since types are alike only if those below them are.
  const representatives = nested.map((_, index) => index);
  const byText = new Map<string, number>();
  for (let index = nested.length - 1; index >= 0; index--) {
    const text = runtimeText(renumbered(nested[index]!, (other) => representatives[other]!));
    representatives[index] = byText.get(text) ?? index;
    byText.set(text, representatives[index]!);
  }
  const kept = new Map([...new Set(representatives)].map((index, position) => [index, position]));
  const positionOf = (index: number): number => kept.get(representatives[index]!)!;
  return {
    ...renumbered(tree, positionOf),
    nested: [...kept.keys()].map((index) => renumbered(nested[index]!, positionOf)),
  };
}

function renumbered<Shape extends ShapeModel>(shape: Shape, to: (index: number) => number): Shape {
  const members = shape.members.map((member) =>
    typeof member.nested === 'number' ? { ...member, nested: to(member.nested) } : member,
  );
  return { ...shape, members };
}

const FOR_TYPES_ONLY = new Set(['generic', 'writeType']);

function runtimeText(shape: ShapeModel): string {
  return JSON.stringify(shape, (key, value: unknown) =>
    FOR_TYPES_ONLY.has(key) ? undefined : value,
  );
}
