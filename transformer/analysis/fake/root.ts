import type * as TS from '../../checker/api';
import type { Context } from '../context';
import { holdsHelperType } from './helper-types';
import { sourceOf } from './order';
import { type Slot, alternativesIn } from './slots';

/** The slot that a call of `fake` fills, given its `T`. */
export function rootOf(context: Context, call: TS.CallExpression, type: TS.Type): Required<Slot> {
  const [written] = call.typeArguments ?? [];
  const slot = { type, sources: written ? [written] : contextualSources(context, call) };
  const all = alternativesIn(context, slot);
  if (written) return { ...slot, alternatives: all };

  // Who writes `resolves(fake())` wants a value, and `expect_save(fake())` wants no matcher.
  const { Null, VoidLike } = context.ts.TypeFlags;
  const meant = all.filter(
    (each) => !(each.flags & (Null | VoidLike)) && !holdsHelperType(context, each),
  );
  return { ...slot, alternatives: meant.length > 0 ? meant : all };
}

/** The text of the type that the call's surroundings ask for. */
function contextualSources(context: Context, call: TS.CallExpression): TS.Node[] {
  const { ts, checker } = context;
  const sources: (TS.Node | undefined)[] = [];
  for (let node: TS.Node = call; !ts.isSourceFile(node.parent); node = node.parent) {
    const { parent } = node;
    if (ts.isPropertyAssignment(parent)) {
      const owner = checker.getContextualType(parent.parent)?.getNonNullableType();
      sources.push(sourceOf(owner?.getProperty(parent.name.getText())?.declarations?.[0]));
    } else if (ts.isCallOrNewExpression(parent)) {
      const position = parent.arguments?.indexOf(node as TS.Expression) ?? -1;
      const parameter = checker.getResolvedSignature(parent)?.parameters[position];
      sources.push(mockedSource(context, parent, position), sourceOf(parameter?.valueDeclaration));
      break;
    } else if (ts.isVariableDeclaration(parent) || ts.isFunctionLike(parent)) {
      sources.push(parent.type);
      if (parent.type || !ts.isExpression(parent)) break;
    }
  }
  return sources.filter((source) => source !== undefined);
}

/** For an argument in a chain such as `mock.expect_m(…).returns(…)`, that part of `m`'s text. */
function mockedSource(
  { ts, checker }: Context,
  call: TS.Expression,
  position: number,
): TS.Node | undefined {
  let link = call;
  while (ts.isCallExpression(link) && ts.isPropertyAccessExpression(link.expression)) {
    const { expression: owner, name } = link.expression;
    const key = /^(?:expect|allow)_(.+)/.exec(name.text)?.[1];
    if (key !== undefined) {
      const member = checker.getTypeAtLocation(owner).getProperty(key)?.declarations?.[0];
      if (link !== call) return sourceOf(member);
      return member && ts.isFunctionLike(member) ? member.parameters[position]?.type : undefined;
    }
    link = owner;
  }
  return undefined;
}
