import type { MemberModel, MockModel, ShapeModel } from '../model/model';
import { quote } from '../model/text';
import { type Offer, offerBuilders } from './builder-names';
import { nestedMembers, nestedTables } from './nested-types';
import { builders, isPlain, named } from './signatures';
import {
  type EmitContext,
  declareParameters,
  fill,
  indent,
  passParameters,
  subjectType,
} from './context';

const LISTS = { method: 'methods', get: 'getters', set: 'setters', call: 'signatures' } as const;

/** `type GreeterMock = ...;`, and for a deep mock the aliases that it refers to. */
export function instanceType(mock: MockModel, context: EmitContext): string {
  const parameters = typeParameters(mock, context);
  const subject = subjectType(mock, context);
  const write = (shape: ShapeModel, type: string): string => mockType(shape, type, mock, context);
  const aliases = [[mock.name, write(mock, subject)], ...nestedTables(mock, subject, write)];
  return aliases.map(([name, type]) => `type ${name}${parameters} = ${type};`).join('\n');
}

/** The type `subject`, which has this `shape`, with its builders. */
function mockType(
  shape: ShapeModel,
  subject: string,
  mock: MockModel,
  context: EmitContext,
): string {
  const offers = offerBuilders(shape);
  const clashing = new Set<MemberModel>();
  for (const offer of offers) {
    const wanted = offer.kind === 'order' ? 1 : 2;
    if ('member' in offer && offer.names.length < wanted) clashing.add(offer.member);
  }

  // Most members are only listed, which keeps the text short and the check cheap.
  const lists = new Map<string, string[]>();
  const spelledOut: string[] = [];
  const orders: string[] = [];
  for (const offer of offers) {
    if (!isListed(offer, shape, clashing)) {
      if (offer.kind === 'order') orders.push(...offer.names);
      else if (offer.names.length > 0)
        spelledOut.push(spellOut(offer, shape, subject, mock, context));
    } else if (offer.kind !== 'order' && offer.kind !== 'new') {
      const keys = lists.get(LISTS[offer.kind]) ?? [];
      lists.set(LISTS[offer.kind], keys);
      keys.push(quote('member' in offer ? offer.member.key : offer.kind));
    }
  }
  if (orders.length > 0) spelledOut.push(named(orders, '() => void'));

  const listed = [...lists].map(([list, keys]) => `${list}:${union(keys)};`).join('\n');
  const members = listed ? `{\n${indent(listed)}\n}` : 'object';
  const nested = nestedMembers(shape, offers, mock);
  return [`${context.runtime}Mock<${subject}, ${members}>`, ...spelledOut, ...nested].join(' & ');
}

/** The type of the const. */
export function classType(mock: MockModel, context: EmitContext): string {
  const subject = subjectType(mock, context);
  const instance = mock.name + passParameters(mock.typeParameters);
  const plain = `${context.runtime}MockClass<${subject}, ${instance}>`;
  if (mock.subject.kind === 'function') {
    return `${plain} & { install(options?: ${context.runtime}InstallOptions): ${instance} }`;
  }
  const args = abstractClassArguments(mock, context);
  if (mock.typeParameters.length === 0 && !args) return plain;
  const options = `${context.runtime}MockOptions<${subject}${args}>`;
  return `new ${typeParameters(mock, context)}(options?: ${options}) => ${instance}`;
}

/** The type arguments of `MockOptions` after the first. */
function abstractClassArguments(mock: MockModel, context: EmitContext): string {
  if (mock.subject.kind !== 'abstractClass') return '';
  const args = mock.constructorArgs && fill(mock.constructorArgs, mock, context);
  const hidden = mock.members.flatMap(({ key, kind, outsideKeyof }) =>
    outsideKeyof && kind === 'property' && typeof key === 'string'
      ? `${quote(key)}?: ${subjectType(mock, context)}[${quote(key)}]`
      : [],
  );
  if (hidden.length > 0) return `, ${args ?? '[]'}, { ${hidden.join('; ')} }`;
  return args ? `, ${args}` : '';
}

function typeParameters(mock: MockModel, context: EmitContext): string {
  return declareParameters(mock.typeParameters, (text) => fill(text, mock, context));
}

function union(keys: readonly string[]): string {
  const line = ` ${keys.join(' | ')}`;
  return line.length < 80 ? line : keys.map((key) => `\n  | ${key}`).join('');
}

function isListed(offer: Offer, shape: ShapeModel, clashing: ReadonlySet<MemberModel>): boolean {
  if (!('member' in offer)) {
    return offer.kind === 'call' && offer.names.length === 2 && isPlain(shape.call);
  }
  const { member } = offer;
  if (clashing.has(member) || member.outsideKeyof) return false;
  return isPlain(member.signatures) && !(offer.kind === 'set' && member.writeType);
}

function spellOut(
  offer: Offer,
  shape: ShapeModel,
  subject: string,
  mock: MockModel,
  context: EmitContext,
): string {
  const { names } = offer;
  if (!('member' in offer)) {
    const isConstructor = offer.kind === 'new';
    const signatures = isConstructor ? shape.construct : shape.call;
    return builders(names, { type: subject, signatures, isConstructor }, mock, context);
  }

  const { key, optional, signatures, writeType } = offer.member;
  const type = `${subject}[${quote(key)}]`;
  if (offer.kind === 'method') {
    const present = optional ? `globalThis.NonNullable<${type}>` : type;
    return builders(names, { type: present, signatures }, mock, context);
  }
  const value = writeType ? fill(writeType, mock, context) : type;
  const signature = offer.kind === 'get' ? `() => ${type}` : `(value: ${value}) => void`;
  return named(names, `${context.runtime}Builder<$Name, ${signature}>`);
}
