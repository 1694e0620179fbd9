import type { Boundary } from '../failures/location';
import { usageError } from '../failures/mock-error';
import { describeValue } from '../matching/describe';
import type { MockSpec } from '../types/spec';
import type { Options } from './instance';
import type { MockLayout } from './layout';

type OptionKind = 'string' | 'boolean' | 'number' | 'object' | 'array';
export type OptionKinds = Readonly<Record<string, OptionKind>>;

const MOCK_OPTIONS: OptionKinds = {
  name: 'string',
  props: 'object',
  fallback: 'object',
  lenient: 'boolean',
  ordered: 'boolean',
  record: 'boolean',
  copy: 'boolean',
  args: 'array',
};

/** A misspelt option would quietly weaken a test wherever types are not checked. */
export function checkOptions(
  options: unknown,
  kinds: OptionKinds,
  owner: string,
  boundary: Boundary,
): void {
  if (typeof options !== 'object' || options === null) {
    throw usageError(
      `${owner} takes an object of options, not ${describeValue(options)}.`,
      boundary,
    );
  }
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(kinds, name)) {
      const known = Object.keys(kinds).join(', ');
      throw usageError(`${owner} has no option "${name}". Its options are: ${known}.`, boundary);
    }
    const kind = kinds[name]!;
    if (value !== undefined && !isOfKind(value, kind)) {
      const article = kind === 'object' || kind === 'array' ? 'an' : 'a';
      throw usageError(
        `The option "${name}" of ${owner} must be ${article} ${kind}, not ${describeValue(value)}.`,
        boundary,
      );
    }
  }
}

export function checkMockOptions(options: Options, layout: MockLayout, boundary: Boundary): void {
  const { name } = layout.spec;
  checkOptions(options, MOCK_OPTIONS, name, boundary);
  for (const key of Reflect.ownKeys(options.props ?? {})) {
    if (layout.resolve(key)) continue;
    throw usageError(
      `${name} has no member ${describeValue(key)}. Take it out of props.`,
      boundary,
    );
  }
}

export function checkSpec(spec: MockSpec, boundary: Boundary): void {
  const members: unknown = spec?.members ?? [];
  const hasKey = (member: unknown): boolean =>
    (member as { key?: unknown } | null)?.key !== undefined;
  if (typeof spec?.name === 'string' && Array.isArray(members) && members.every(hasKey)) return;
  throw usageError(
    "defineMock() needs a name and a list of members, as in { name: 'GreeterMock', members: " +
      `[{ key: 'greet' }] }, but got ${describeValue(spec)}.`,
    boundary,
  );
}

function isOfKind(value: unknown, kind: OptionKind): boolean {
  if (kind === 'array') return Array.isArray(value);
  return kind === 'object' ? Object(value) === value : typeof value === kind;
}
