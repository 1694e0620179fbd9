import { explainMismatch, isMatchFault, matchArguments, type Match } from '../matching/arguments';
import { describeValue } from '../matching/describe';
import { isThenable } from '../shared';
import type { Entry } from './entry';

const CONDITION_UNMET = { ok: false, condition: true } as const;

const NO_ARGUMENTS = 'It names no arguments, so it takes none. To take any, give it arg.rest().';

/** Thrown when a matcher or a condition fails, so that it is unknown whether the entry matches. */
export class UndecidedError extends Error {
  constructor(
    readonly entry: Entry,
    problem: string,
    cause: unknown,
  ) {
    super(problem, { cause });
  }
}

/** Whether an entry's arguments and conditions fit a call, whatever its count and turn. */
export function matchEntry(entry: Entry, args: readonly unknown[]): Match | typeof CONDITION_UNMET {
  let match: Match;
  try {
    // If every call has arguments, a `never()` without any would forbid nothing, so it matches all.
    const takesAny = entry.forbids && entry.args.length === 0 && entry.operation.needsArguments;
    match = matchArguments(entry.args, args, takesAny ? 0 : entry.operation.arity);
  } catch (error) {
    throw isMatchFault(error) ? new UndecidedError(entry, error.message, error.cause) : error;
  }
  return !match.ok || entry.conditions === undefined || meetsConditions(entry, args)
    ? match
    : CONDITION_UNMET;
}

/** Whether an entry is a `never()` that names no arguments, and its conditions hold for these. */
export function forbidsAnyArguments(entry: Entry, args: readonly unknown[]): boolean {
  if (!entry.forbids || entry.args.length > 0) return false;
  return entry.conditions === undefined || meetsConditions(entry, args);
}

/** Why an entry does not fit a call; nothing when it does. Never throws. */
export function differenceOf(entry: Entry, args: readonly unknown[]): string | undefined {
  try {
    const match = matchEntry(entry, args);
    if (match.ok) return undefined;
    if ('condition' in match) {
      const inDepth = entry.operation.describeInDepth(args);
      const isShown = entry.operation.describe(args).includes(inDepth);
      const problem = 'the arguments match, but the where condition does not hold';
      return isShown ? problem : `${problem} for ${inDepth}`;
    }
    const difference = explainMismatch(match, (at) =>
      entry.operation.parameterName(at, args.length),
    );
    return entry.args.length > 0 ? difference : `${difference}\n${NO_ARGUMENTS}`;
  } catch (error) {
    return error instanceof UndecidedError ? error.message : describeValue(error);
  }
}

function meetsConditions(entry: Entry, args: readonly unknown[]): boolean {
  return entry.conditions!.every((condition) => {
    let verdict: unknown;
    try {
      verdict = condition(...args);
    } catch (error) {
      throw new UndecidedError(entry, `the where condition threw ${describeValue(error)}`, error);
    }
    // A promise is truthy, so an async condition would accept every call.
    if (!isThenable(verdict)) return verdict;
    throw new UndecidedError(
      entry,
      'the where condition returned a promise; return a boolean',
      verdict,
    );
  });
}
