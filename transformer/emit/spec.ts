import type {
  CallableSpec,
  MemberShape,
  MemberSpec,
  NestedSpec,
  SignatureSpec,
} from '../../runtime/types/spec';
import type {
  MemberModel,
  MemberShapeModel,
  MockModel,
  ShapeModel,
  ShapeTree,
  SignatureModel,
} from '../model/model';
import { mergeNested } from '../model/merge-nested';
import { quote } from '../model/text';
import { type ValueEmitContext, indent } from './context';

/** From this many members on, they are written as JSON if the context allows it. */
const MANY_MEMBERS = 8;

/** What the text of a spec needs of the file that it stands in. */
export type SpecContext = Pick<ValueEmitContext, 'fromJson' | 'symbol'>;

type Field = string | false | undefined;

/** The call of `defineMock`. */
export function definition(mock: MockModel, context: ValueEmitContext): string {
  const { kind } = mock.subject;
  const spec = mockSpec(mergeNested(mock), context, [
    (kind === 'class' || kind === 'abstractClass') && `base: () => ${context.subject(mock)}`,
    kind === 'abstractClass' && 'abstract: true',
    kind === 'function' && `target: () => ${context.subject(mock)}`,
  ]);
  return `${context.defineMock}(${spec})`;
}

/** A `MockSpec`, which ends in the fields `more`. */
export function mockSpec(
  mock: ShapeTree & { readonly name: string },
  context: SpecContext,
  more: readonly Field[],
): string {
  const nested = (mock.nested ?? []).map((shape) => nestedSpec(shape, context));
  return object([
    `name: ${quote(mock.name)}`,
    ...shapeFields(mock, context),
    nested.length > 0 && `nested: ${list(nested)}`,
    ...more,
  ]);
}

/** JSON where no key is a symbol, so that a test pays only for the types that it uses. */
function nestedSpec(shape: ShapeModel, context: SpecContext): string {
  const members = namedMembers(shape);
  if (members.length === shape.members.length) {
    return quote(JSON.stringify({ members, ...signaturesAndIndexes(shape, members.length) }));
  }
  return object(shapeFields(shape, context, true));
}

/** @param isLazy JSON is parsed only when the members are read. */
function shapeFields(shape: ShapeModel, context: SpecContext, isLazy = false): Field[] {
  const named = namedMembers(shape);
  const symbols = shape.members.flatMap(({ key, ...member }) => {
    if (typeof key === 'string') return [];
    const symbol = key.global ? key.expression : context.symbol(key);
    const field = `key: ${key.global ? '' : '() => '}${symbol}`;
    return symbol ? [`{ ${[field, ...fieldsOf(shapeSpec(member))].join(', ')} }`] : [];
  });
  const count = named.length + symbols.length;
  const others = fieldsOf(signaturesAndIndexes(shape, count));
  if (!context.fromJson || named.length < MANY_MEMBERS) {
    return [count > 0 && `members: ${list([...named.map(literal), ...symbols])}`, ...others];
  }
  const members =
    context.fromJson(quote(JSON.stringify(named))) +
    (symbols.length > 0 ? `.concat(${list(symbols)})` : '');
  return [isLazy ? `get members() { return ${members}; }` : `members: ${members}`, ...others];
}

function namedMembers({ members }: ShapeModel): MemberSpec[] {
  return members.flatMap(({ key, ...shape }) =>
    typeof key === 'string' ? [{ key, ...shapeSpec(shape) }] : [],
  );
}

/** @param written How many of its members the file could name. */
function signaturesAndIndexes(shape: ShapeModel, written: number): Omit<NestedSpec, 'members'> {
  const { call, construct, index, symbolIndex } = shape;
  // The symbol index stands in for keys that this file cannot name.
  const lacksSymbols = shape.hasUnnamedSymbols || written < shape.members.length;
  return {
    call: call.length > 0 ? callableSpec(call) : undefined,
    construct: construct.length > 0 ? callableSpec(construct) : undefined,
    index: index && shapeSpec(index),
    symbolIndex: lacksSymbols ? symbolIndex && shapeSpec(symbolIndex) : undefined,
  };
}

/** Defaults are left undefined, and so out of the text. */
function shapeSpec(shape: MemberShapeModel & Pick<MemberModel, 'nested'>): MemberShape {
  return {
    kind: shape.kind === 'property' ? shape.kind : undefined,
    readonly: shape.readonly || undefined,
    optional: shape.optional || undefined,
    implemented: shape.implemented || undefined,
    nested: shape.nested,
    ...callableSpec(shape.signatures),
  };
}

function callableSpec(signatures: readonly SignatureModel[]): CallableSpec {
  const distinct = new Map<string, SignatureSpec>();
  for (const { params, returns, async } of signatures) {
    distinct.set(`${params?.join()} ${returns} ${async}`, { params, returns, async });
  }
  const [first = {}, ...others] = distinct.values();
  return others.length > 0 ? { overloads: [first, ...others] } : first;
}

function literal(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`;
  return value && typeof value === 'object' ? `{ ${fieldsOf(value).join(', ')} }` : String(value);
}

function fieldsOf(source: object): string[] {
  return Object.entries(source)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}: ${literal(value)}`);
}

function object(fields: readonly Field[]): string {
  return `{\n${lines(fields.filter((field) => typeof field === 'string'))}\n}`;
}

function list(items: readonly string[]): string {
  return `[\n${lines(items)}\n]`;
}

function lines(items: readonly string[]): string {
  return indent(items.map((item) => `${item},`).join('\n'));
}
