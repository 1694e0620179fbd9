import { describeValue, isAsymmetric, isObject, kindOf } from '../core';

/** Throws the error for a bad pattern or reply. */
export type Refuse = (problem: string) => never;

/** The ways to state a body. */
const BODIES = ['json', 'body', 'form', 'stream'];

/** A bad reply that shows only when a request comes. */
export class BadReply extends Error {}

export function refuseAnswer(problem: string): never {
  throw new BadReply(problem);
}

export function isKind(value: unknown, kind: ReturnType<typeof kindOf>): boolean {
  return isObject(value) && kindOf(value) === kind;
}

export function isAnyMatcher(value: unknown): boolean {
  return isObject(value) && isAsymmetric(value);
}

export function mustBe(what: string, wanted: string, given: unknown): string {
  return `${what} must be ${wanted}, not ${describeValue(given)}.`;
}

/** The fields of an object literal. A `Headers` or a `Map` would pass for an empty one. */
export function fieldsOf(
  value: unknown,
  what: string,
  example: string,
  refuse: Refuse,
): Record<string, unknown> {
  if (isKind(value, 'plain') && !isAnyMatcher(value)) return value as Record<string, unknown>;
  return refuse(mustBe(what, `a plain object such as ${example}`, value));
}

/** A misspelt field would quietly weaken a test wherever types are not checked. */
export function checkNames(
  fields: Record<string, unknown>,
  known: readonly string[],
  what: string,
  refuse: Refuse,
): void {
  const unknown = Object.keys(fields).find((name) => !known.includes(name));
  if (unknown !== undefined) {
    refuse(`${what} has no field "${unknown}". Its fields are: ${known.join(', ')}.`);
  }
  const [one, other] = BODIES.filter((name) => fields[name] !== undefined);
  if (other !== undefined) {
    refuse(`${what} has both ${one} and ${other}, which say the same thing. Remove one of them.`);
  }
}
