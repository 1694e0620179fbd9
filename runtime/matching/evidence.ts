import { read, type Accessor } from './accessors';
import { isClosureOf } from './class-source';
import type { Comparison } from './comparison';
import { inspect, NO_EVIDENCE } from './inspection';
import { kindOf, ownValue, prototypeOf } from './kinds';
import { isObject } from './matcher';
import { mismatchAsWhole, underStep, type Mismatch, type PathStep } from './mismatch';
import {
  holdsNewInstance,
  isStack,
  MAX_SEARCH_DEPTH,
  splitReads,
  withItems,
  type Reads,
} from './accessor-results';

/** A getter such as `negated` makes instances without end, so they are followed only this far. */
const MAX_GETTER_DEPTH = 2;

/** Compares two instances whose fields agree by their getters and methods, to find hidden state. */
export class Evidence {
  /** Whether `equals`, `toJSON` or `valueOf` has confirmed that the whole state is equal. */
  coversState = false;
  /** Whether a part of the latest result was skipped as unstable or unreadable. */
  private hasGaps = false;

  /** @param isLoose Whether the fields agree by a matcher or a custom equality. */
  constructor(
    private readonly expected: object,
    private readonly actual: object,
    private readonly isLoose: boolean,
    private readonly comparison: Comparison,
  ) {}

  fromAccessor(accessor: Accessor): Mismatch | undefined {
    const { expected, actual } = this;
    const wanted = read(expected, accessor);
    const received = wanted === NO_EVIDENCE ? wanted : read(actual, accessor);
    if (received === NO_EVIDENCE) return undefined;
    const { name, isMethod } = accessor;
    const coversState = isMethod && name !== 'toString' && isInformative(wanted, expected);
    if (wanted === received) {
      this.coversState ||= coversState;
      return undefined;
    }
    // A result derived only from the fields must not overrule a matcher that accepted those fields.
    const fromFields =
      this.isLoose || name === 'toString' ? read(this.fieldsAlone(), accessor) : NO_EVIDENCE;

    this.hasGaps = false;
    const reads: Reads = [wanted, received, read(expected, accessor), read(actual, accessor)];
    const found = this.fromReads(reads, fromFields, 0);
    this.coversState ||= coversState && !this.hasGaps;
    return found && underStep(isMethod ? { method: name } : name, found);
  }

  /** Compares the stable parts of a result. `fromFields` is the result without any hidden state. */
  private fromReads(given: Reads, fromFields: unknown, depth: number): Mismatch | undefined {
    const { comparison, expected } = this;
    if (given[0] === given[1]) return undefined;
    if (fromFields !== NO_EVIDENCE && comparison.tryMatch(fromFields, given[1])) return undefined;
    const reads = withItems(given, expected, this.actual);
    const [wanted, received, wantedAgain, receivedAgain] = reads;
    const isError = kindOf(expected) === 'Error';
    if (isError && isStack(wanted)) return undefined;
    if (reads.includes(NO_EVIDENCE) || reads.every((each) => isClosureOf(expected, each))) {
      this.hasGaps = true;
      return undefined;
    }

    // Even a stable container may hold stacks or closures, which are no evidence.
    const isContainer = isObject(wanted) && ['plain', 'array'].includes(kindOf(wanted));
    const isNew = wanted !== wantedAgain && received !== receivedAgain;
    const parts = isNew && depth < MAX_SEARCH_DEPTH ? splitReads(reads) : undefined;
    if (parts && isContainer) return this.fromParts(parts, fromFields, depth);

    const extraDepth = holdsNewInstance(wanted, wantedAgain, 0) ? 1 : 0;
    if (comparison.getterDepth + extraDepth > MAX_GETTER_DEPTH) {
      this.hasGaps = true;
      return undefined;
    }
    comparison.getterDepth += extraDepth;
    let found: Mismatch | undefined;
    if (extraDepth === 0 || !comparison.tryMatch(wanted, received)) {
      if (
        comparison.tryMatch(wanted, wantedAgain) &&
        comparison.tryMatch(received, receivedAgain)
      ) {
        found =
          extraDepth > 0
            ? comparison.compareFully(wanted, received)
            : comparison.compare(wanted, received);
      } else {
        this.hasGaps = true;
        found = parts && this.fromParts(parts, fromFields, depth);
      }
    }
    comparison.getterDepth -= extraDepth;
    return found;
  }

  private fromParts(
    parts: [PathStep, Reads][],
    fromFields: unknown,
    depth: number,
  ): Mismatch | undefined {
    this.comparison.countSteps(parts.length);
    for (const [step, part] of parts) {
      if (step === 'stack' && kindOf(this.expected) === 'Error') continue;
      const partFromFields =
        isObject(fromFields) && typeof step !== 'object' ? ownValue(fromFields, step) : undefined;
      const found = this.fromReads(part, partFromFields ?? NO_EVIDENCE, depth + 1);
      if (found) return underStep(step, found);
    }
    return undefined;
  }

  fromEquals(): Mismatch | undefined {
    const { expected, actual } = this;
    const answer = askEquals(expected, actual);
    this.coversState ||= answer === true;
    // A NaN does not even equal itself.
    if (answer !== false || askEquals(expected, expected) !== true) return undefined;
    if (this.isLoose && askEquals(actual, this.fieldsAlone()) === true) return undefined;
    return mismatchAsWhole(expected, actual, 'their equals() says that they differ');
  }

  /** The actual instance without its hidden state. */
  private fieldsAlone(): object {
    return Object.setPrototypeOf({ ...this.actual }, prototypeOf(this.actual)) as object;
  }
}

function askEquals(one: object, other: object): unknown {
  return inspect([one, other], () => (one as { equals(other: object): unknown }).equals(other));
}

/** A `toJSON` that gives nothing, `{}` or the object itself says nothing of its state. */
function isInformative(result: unknown, owner: object): boolean {
  if (!isObject(result)) return result !== undefined;
  return result !== owner && (kindOf(result) !== 'plain' || Object.keys(result).length > 0);
}
