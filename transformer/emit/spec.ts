import type { MemberModel, MemberShapeModel, MockModel, SignatureModel } from '../model/model';
import { quote } from '../model/text';
import { type ValueSite, indent } from './site';

type Field = string | false | undefined;

/** The call of `defineMock`. It is plain JavaScript. */
export function definition(mock: MockModel, site: ValueSite): string {
  const { kind } = mock.subject;
  const members = mock.members.map((member) => memberSpec(member, site));
  const named = members.filter((member) => member !== undefined);
  // The symbol index stands in for keys that this file cannot name.
  const namesEveryKey = !mock.hasUnnamedSymbols && named.length === members.length;
  const fields = present([
    `name: ${quote(mock.name)}`,
    named.length > 0 && `members: [\n${lines(named)}\n]`,
    mock.call.length > 0 && `call: ${object(callableFields(mock.call))}`,
    mock.construct.length > 0 && `construct: ${object(callableFields(mock.construct))}`,
    mock.index && `index: ${object(shapeFields(mock.index))}`,
    mock.symbolIndex && !namesEveryKey && `symbolIndex: ${object(shapeFields(mock.symbolIndex))}`,
    (kind === 'class' || kind === 'abstractClass') && `base: () => ${site.subject(mock)}`,
    kind === 'abstractClass' && 'abstract: true',
    kind === 'function' && `target: () => ${site.subject(mock)}`,
  ]);
  return `${site.defineMock}({\n${lines(fields)}\n})`;
}

function memberSpec(member: MemberModel, site: ValueSite): string | undefined {
  const { key } = member;
  if (typeof key === 'string') return object([`key: ${quote(key)}`, ...shapeFields(member)]);
  const symbol = key.global ? key.expression : site.symbol(key);
  return symbol && object([`key: ${key.global ? '' : '() => '}${symbol}`, ...shapeFields(member)]);
}

function shapeFields(shape: MemberShapeModel): Field[] {
  return [
    shape.kind === 'property' && "kind: 'property'",
    shape.readonly && 'readonly: true',
    shape.optional && 'optional: true',
    shape.implemented && 'implemented: true',
    ...callableFields(shape.signatures),
  ];
}

function callableFields(signatures: readonly SignatureModel[]): Field[] {
  const distinct = new Map(
    signatures.map(signatureFields).map((fields) => [object(fields), fields]),
  );
  if (distinct.size === 1) return [...distinct.values()].flat();
  return [`overloads: [${[...distinct.keys()].join(', ')}]`];
}

function signatureFields({ params, returns, async }: SignatureModel): Field[] {
  return [
    params && `params: [${params.map(quote).join(', ')}]`,
    returns && `returns: '${returns}'`,
    async && 'async: true',
  ];
}

function present(fields: readonly Field[]): string[] {
  return fields.filter((field) => typeof field === 'string');
}

function object(fields: readonly Field[]): string {
  return `{ ${present(fields).join(', ')} }`;
}

function lines(items: readonly string[]): string {
  return indent(items.map((item) => `${item},`).join('\n'));
}
