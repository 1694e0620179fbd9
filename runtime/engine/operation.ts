import type { SideBySide } from '../failures/finding';
import { describeArguments, describeInDepth } from '../matching/describe';
import type { EmptyValue, MemberShape, SignatureSpec } from '../types/spec';

export type Access = 'method' | 'get' | 'set' | 'call' | 'new';

export interface DeclaredResult {
  readonly returns: EmptyValue | undefined;
  readonly async: boolean;
}

/** One thing that can be done to a mock: calling a method, reading a property, and so on. */
export class Operation {
  /** Arguments beyond this many are ignored. */
  readonly arity: number;
  /** What follows `expect_` in its builder's name; missing when only `expectMember` reaches it. */
  stem: string | undefined = undefined;
  /** Its calls come over a connection, so no error can be thrown at the caller. */
  readonly isRemote: boolean = false;
  private readonly signatures: readonly SignatureSpec[];

  constructor(
    /** Its index among the mock's operations. */
    readonly id: number,
    readonly access: Access,
    readonly key: string | symbol,
    readonly shape: MemberShape,
  ) {
    if (access === 'set') this.signatures = [{ params: [String(key)], returns: 'void' }];
    else if (access === 'get') this.signatures = [{ ...shape, params: [] }];
    else this.signatures = shape.overloads?.length ? shape.overloads : [shape];
    this.arity = this.signatures.reduce((most, each) => Math.max(most, arityOf(each)), 0);
  }

  /** Whether every call has an argument. */
  get needsArguments(): boolean {
    return this.signatures.every((each) => requiredBy(each) > 0);
  }

  /** The declared result. Overloads cannot be told apart by type, so those that fit must agree. */
  resultFor(argumentCount: number): DeclaredResult {
    const fitting = this.signaturesFor(argumentCount);
    const { returns, async = false } = fitting[0]!;
    if (fitting.some((each) => (each.async ?? false) !== async)) {
      return { returns: undefined, async: false };
    }
    return {
      returns: fitting.every((each) => each.returns === returns) ? returns : undefined,
      async,
    };
  }

  parameterName(position: number, argumentCount: number): string {
    const names = new Set(this.signaturesFor(argumentCount).map((each) => nameAt(each, position)));
    return (names.size === 1 && [...names][0]) || `argument ${position + 1}`;
  }

  /** How failures write a call, or the pattern of an entry. */
  describe(args: readonly unknown[], mock?: string): string {
    return this.notation(describeArguments(args), mock);
  }

  /** The arguments with their nested fields, for when it is not known which of them matters. */
  describeInDepth(args: readonly unknown[]): string {
    return describeInDepth(args).replace(/^\[|\]$/g, '');
  }

  /** The two sides of a near miss, for an IDE to diff. */
  sideBySide(expected: readonly unknown[], actual: readonly unknown[]): SideBySide {
    return { expected, actual };
  }

  /** As source code would have it: `save(7)`, or `UserStoreMock.save(7)` given the mock's name. */
  notation(args: string, mock?: string): string {
    if (this.access === 'call') return `${mock ?? 'call'}(${args})`;
    if (this.access === 'new') return mock ? `new ${mock}(${args})` : `new(${args})`;

    const member = keyNotation(this.key);
    const target = mock ? `${mock}${member.startsWith('[') ? '' : '.'}${member}` : member;
    if (this.access === 'get') return target;
    return this.access === 'set' ? `${target} = ${args || 'undefined'}` : `${target}(${args})`;
  }

  private signaturesFor(count: number): readonly SignatureSpec[] {
    if (this.signatures.length === 1) return this.signatures;
    const fitting = this.signatures.filter(
      (each) => requiredBy(each) <= count && count <= arityOf(each),
    );
    return fitting.length > 0 ? fitting : this.signatures;
  }
}

export function requiredBy({ params = [] }: SignatureSpec): number {
  return params.filter((name) => !name.endsWith('?') && !name.startsWith('...')).length;
}

function arityOf({ params }: SignatureSpec): number {
  return params?.every((name) => !name.startsWith('...')) ? params.length : Infinity;
}

function nameAt({ params = [] }: SignatureSpec, position: number): string | undefined {
  const rest = params.findIndex((name) => name.startsWith('...'));
  if (rest < 0 || position < rest) return params[position]?.replace(/\?$/, '');
  const name = params[rest]!.slice(3);
  return name && `${name}[${position - rest}]`;
}

function keyNotation(key: string | symbol): string {
  if (typeof key === 'symbol') return `[${key.description ?? 'symbol'}]`;
  return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(key) ? key : `[${JSON.stringify(key)}]`;
}
