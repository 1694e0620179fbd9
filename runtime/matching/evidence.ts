import { membersOf, read, type Accessor } from './accessors';
import type { Comparison } from './comparison';
import { inspect, NO_EVIDENCE } from './inspection';
import { kindOf, ownValue, prototypeOf } from './kinds';
import { isObject } from './matcher';
import { mismatchAsWhole, under, type Mismatch } from './mismatch';

/** A getter such as `negated` makes instances without end, so they are followed only this far. */
const MAX_GENERATIONS = 2;
const MAX_SEARCH_DEPTH = 8;

/** What getters and methods say of two instances whose fields agree. */
export class Evidence {
  /** Whether `equals`, `toJSON` or `valueOf` has spoken for the whole state. */
  vouches = false;

  /** @param isLoose Whether the fields agree by a matcher or a custom equality. */
  constructor(
    private readonly expected: object,
    private readonly actual: object,
    private readonly isLoose: boolean,
    private readonly comparison: Comparison,
  ) {}

  fromAccessor(accessor: Accessor, wanted: unknown, received: unknown): Mismatch | undefined {
    if (wanted === NO_EVIDENCE || received === NO_EVIDENCE) return undefined;
    const { comparison, expected } = this;
    const { name, isMethod } = accessor;
    const vouches = isMethod && name !== 'toString' && isTelling(wanted, expected);
    if (wanted === received) {
      this.vouches ||= vouches;
      return undefined;
    }
    // What only repeats the fields must not overrule the way in which they were matched.
    if (this.isLoose || name === 'toString') {
      if (comparison.trial(read(this.fieldsAlone(), accessor), received)) return undefined;
    }

    const again = read(expected, accessor);
    const generation = holdsNewInstance(wanted, again, 0) ? 1 : 0;
    if (comparison.generation + generation > MAX_GENERATIONS) return undefined;
    comparison.generation += generation;
    let found: Mismatch | undefined;
    if (generation > 0 && comparison.trial(wanted, received)) {
      this.vouches ||= vouches;
    } else if (
      comparison.trial(wanted, again) &&
      comparison.trial(received, read(this.actual, accessor))
    ) {
      this.vouches ||= vouches;
      found =
        generation > 0 ? comparison.settle(wanted, received) : comparison.compare(wanted, received);
    }
    comparison.generation -= generation;
    return found && under(isMethod ? { method: name } : name, found);
  }

  fromEquals(): Mismatch | undefined {
    const { expected, actual } = this;
    const answer = askEquals(expected, actual);
    this.vouches ||= answer === true;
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
  return inspect(() => (one as { equals(other: object): unknown }).equals(other));
}

/** A `toJSON` that gives nothing, `{}` or the object itself says nothing of its state. */
function isTelling(result: unknown, owner: object): boolean {
  if (!isObject(result)) return result !== undefined;
  return result !== owner && (kindOf(result) !== 'plain' || Object.keys(result).length > 0);
}

/** Whether two reads of one accessor hold instances that it made, and does not merely keep. */
function holdsNewInstance(first: unknown, second: unknown, depth: number): boolean {
  if (first === second || !isObject(first) || !isObject(second)) return false;
  const kind = kindOf(first);
  if (kind !== kindOf(second)) return false;
  if (kind !== 'plain' && kind !== 'array') {
    return kind !== 'function' && !holdSameItems(first, second);
  }
  return (
    depth === MAX_SEARCH_DEPTH ||
    Object.keys(first).some((key) =>
      holdsNewInstance(ownValue(first, key), ownValue(second, key), depth + 1),
    )
  );
}

/** Whether these are two plain copies of one Set, Map or other built-in value. */
function holdSameItems(first: object, second: object): boolean {
  const kind = kindOf(first);
  if (kind === 'instance' || membersOf(first).getters.length > 0) return false;
  if (kind !== 'Set' && kind !== 'Map') return true;
  const [one, other] = [first, second].map((each) => [...(each as Set<unknown>)].flat()) as [
    unknown[],
    unknown[],
  ];
  return one.every((item, index) => Object.is(item, other[index]));
}
