import type { CallableSpec, MemberShape, SignatureSpec } from '../../runtime/types/spec';
import type { MemberShapeModel, MockModel, SignatureModel } from '../model/model';
import { quote } from '../model/text';
import { type ValueSite, indent } from './site';

/** From this many members, a site that can do so hands them over as JSON. */
const MANY_MEMBERS = 8;

/** The call of `defineMock`. */
export function definition(mock: MockModel, site: ValueSite): string {
  const { kind } = mock.subject;
  const named = mock.members.flatMap(({ key, ...shape }) =>
    typeof key === 'string' ? [{ key, ...shapeSpec(shape) }] : [],
  );
  const symbols = mock.members.flatMap(({ key, ...shape }) => {
    if (typeof key === 'string') return [];
    const symbol = key.global ? key.expression : site.symbol(key);
    const field = `key: ${key.global ? '' : '() => '}${symbol}`;
    return symbol ? [`{ ${[field, ...fieldsOf(shapeSpec(shape))].join(', ')} }`] : [];
  });
  const count = named.length + symbols.length;
  const members =
    site.fromJson && named.length >= MANY_MEMBERS
      ? site.fromJson(quote(JSON.stringify(named))) +
        (symbols.length > 0 ? `.concat(${list(symbols)})` : '')
      : list([...named.map(literal), ...symbols]);
  // The symbol index stands in for keys that this file cannot name.
  const symbolIndex = (mock.hasUnnamedSymbols || count < mock.members.length) && mock.symbolIndex;

  const fields = [
    `name: ${quote(mock.name)}`,
    count > 0 && `members: ${members}`,
    mock.call.length > 0 && `call: ${literal(callableSpec(mock.call))}`,
    mock.construct.length > 0 && `construct: ${literal(callableSpec(mock.construct))}`,
    mock.index && `index: ${literal(shapeSpec(mock.index))}`,
    symbolIndex && `symbolIndex: ${literal(shapeSpec(symbolIndex))}`,
    (kind === 'class' || kind === 'abstractClass') && `base: () => ${site.subject(mock)}`,
    kind === 'abstractClass' && 'abstract: true',
    kind === 'function' && `target: () => ${site.subject(mock)}`,
  ];
  return `${site.defineMock}({\n${lines(fields.filter((field) => typeof field === 'string'))}\n})`;
}

/** Defaults are left undefined, and so out of the text. */
function shapeSpec(shape: MemberShapeModel): MemberShape {
  return {
    kind: shape.kind === 'property' ? shape.kind : undefined,
    readonly: shape.readonly || undefined,
    optional: shape.optional || undefined,
    implemented: shape.implemented || undefined,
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

function fieldsOf(object: object): string[] {
  return Object.entries(object)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}: ${literal(value)}`);
}

function list(items: readonly string[]): string {
  return `[\n${lines(items)}\n]`;
}

function lines(items: readonly string[]): string {
  return indent(items.map((item) => `${item},`).join('\n'));
}
