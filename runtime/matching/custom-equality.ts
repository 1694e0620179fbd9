// Equality that the user defines, with `defineEquality` or the runner's equality testers.
import { isThenable } from '../shared';
import { Comparison } from './comparison';
import { describeValue } from './describe';
import { matchFault, isMatchFault } from './fault';
import { builtInName, chainOf, className, prototypeOf } from './kinds';
import { mismatchAsWhole, type Mismatch } from './mismatch';
import { runnerTesters, type Tester } from './runner-testers';

export type Equality = (expected: object, actual: object) => unknown;

const EQUALITIES = Symbol.for('traitmock.equalities');

/**
 * By prototype, or by name for a built-in class, of which each realm has its own. Global, so that
 * they outlast `jest.resetModules`.
 */
export const equalities = ((globalThis as { [EQUALITIES]?: Map<object | string, Equality> })[
  EQUALITIES
] ??= new Map<object | string, Equality>());

/** The verdict of `defineEquality` or else of the runner's testers. Nothing if neither has one. */
export function customVerdict(
  expected: object,
  actual: object,
  comparison: Comparison,
): true | Mismatch | undefined {
  const equality = equalityOf(expected);
  if (equality) {
    const source = 'the function given to defineEquality()';
    return judge(source, expected, actual, () => equality(expected, actual) ?? null);
  }
  const testers = comparison.testers ?? runnerTesters();
  if (testers.length === 0) return undefined;
  const context = {
    equals(one: unknown, other: unknown, given: readonly Tester[] = []): boolean {
      const inner = new Comparison();
      inner.testers = given;
      return !inner.compareFully(one, other);
    },
  };
  for (const tester of testers) {
    const verdict = judge("the runner's equality tester", expected, actual, () => {
      // As in the runners, the received value goes first and any truthy result means equal.
      const answer = tester.call(context, actual, expected, testers);
      return answer === undefined || isThenable(answer) ? answer : !!answer;
    });
    if (verdict) return verdict;
  }
  return undefined;
}

/** Whether the user, and not its content, decides what equals this instance. */
export function hasCustomEquality(value: object): boolean {
  return (
    equalityOf(value) !== undefined || customVerdict(value, value, new Comparison()) !== undefined
  );
}

/** The one defined for the nearest class. */
function equalityOf(value: object): Equality | undefined {
  if (equalities.size === 0) return undefined;
  for (const link of chainOf(prototypeOf(value))) {
    const equality = equalities.get(builtInName(link) ?? link);
    if (equality) return equality;
  }
  return undefined;
}

function judge(
  source: string,
  expected: object,
  actual: object,
  ask: () => unknown,
): true | Mismatch | undefined {
  const problem = (outcome: string): string =>
    `When comparing two instances of ${className(expected)}, ${source} ${outcome}. Make it return true or false.`;
  let answer: unknown;
  try {
    answer = ask();
  } catch (error) {
    throw isMatchFault(error) ? error : matchFault(problem(`threw ${describeValue(error)}`), error);
  }
  if (answer === false) return mismatchAsWhole(expected, actual, `${source} says that they differ`);
  if (answer === true || answer === undefined) return answer;
  if (isThenable(answer)) answer.then(undefined, () => {});
  throw matchFault(
    problem(answer === null ? 'returned nothing' : `returned ${describeValue(answer)}`),
  );
}
