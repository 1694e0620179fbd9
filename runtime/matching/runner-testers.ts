/** A function given to `expect.addEqualityTesters`. */
export type Tester = (one: unknown, other: unknown, testers: readonly Tester[]) => unknown;

/** Where Jest and Vitest both keep what `expect` was extended with. */
const MATCHERS = Symbol.for('$$jest-matchers-object');
const NONE: readonly Tester[] = [];

type Holder = { [MATCHERS]?: { customEqualityTesters?: readonly Tester[] } };

/** The runner's own list, to which it adds later testers. Kept, since globals are slow in Jest. */
let testers: readonly Tester[] | undefined;

export function runnerTesters(): readonly Tester[] {
  return (testers ??= (globalThis as Holder)[MATCHERS]?.customEqualityTesters) ?? NONE;
}
