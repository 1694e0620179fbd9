// The types below the root of a deep mock. They stand in tables, so that they can refer to each other.
import type { MockModel, ShapeModel } from '../model/model';
import { quote } from '../model/text';
import type { Offer } from './builder-names';
import { indent, passParameters } from './context';

interface NestedMember {
  readonly key: string;
  readonly index: number;
}

/** Two aliases, by name: the nested types, each by its path from `root`, and their mocks. */
export function nestedTables(
  mock: MockModel,
  root: string,
  mockType: (shape: ShapeModel, type: string) => string,
): [name: string, type: string][] {
  const paths = new Map<number, string>();
  const visit = (shape: ShapeModel, type: string): void => {
    for (const { key, index } of nestedIn(shape)) {
      if (!paths.has(index)) paths.set(index, `globalThis.NonNullable<${type}[${quote(key)}]>`);
    }
  };
  visit(mock, root);

  const types: string[] = [];
  const mocks: string[] = [];
  for (const [index, path] of paths) {
    const shape = mock.nested![index]!;
    const type = entry(mock, 'Types', index);
    visit(shape, type);
    types.push(`${index}: ${path};`);
    mocks.push(`${index}: ${mockType(shape, type)};`);
  }
  return paths.size === 0
    ? []
    : [
        [`${mock.name}$Types`, objectType(types)],
        [`${mock.name}$Mocks`, objectType(mocks)],
      ];
}

/** What `shape` gains from its nested members: their mocks, and the builders of callable ones. */
export function nestedMembers(
  shape: ShapeModel,
  offers: readonly Offer[],
  mock: MockModel,
): string[] {
  const taken = new Set([
    ...shape.members.map(({ key }) => key),
    ...offers.flatMap(({ names }) => names),
  ]);
  const members = nestedIn(shape).flatMap(({ key, index }) => {
    const type = entry(mock, 'Mocks', index);
    const builders: [string, string][] = [
      [`expect_${key}`, `${type}['expect_call']`],
      [`allow_${key}`, `${type}['allow_call']`],
      [`expect_${key}_calls_in_order`, '() => void'],
    ];
    const isCallable = mock.nested![index]!.call.length > 0;
    return [
      `readonly ${quote(key)}: ${type};`,
      ...builders
        .filter(([name]) => isCallable && !taken.has(name))
        .map(([name, builder]) => `${quote(name)}: ${builder};`),
    ];
  });
  return members.length > 0 ? [objectType(members)] : [];
}

/** A protected member cannot be read by a test. */
function nestedIn({ members }: ShapeModel): NestedMember[] {
  return members.flatMap(({ key, nested, outsideKeyof }) =>
    typeof key === 'string' && typeof nested === 'number' && !outsideKeyof
      ? [{ key, index: nested }]
      : [],
  );
}

function entry(mock: MockModel, table: 'Types' | 'Mocks', index: number): string {
  return `${mock.name}$${table}${passParameters(mock.typeParameters)}[${index}]`;
}

function objectType(members: readonly string[]): string {
  return `{\n${indent(members.join('\n'))}\n}`;
}
