import { isMissingFunction } from '../fake/brand';
import { matchFault } from './fault';
import { isAsymmetric, isObject, ruleOf, type Asymmetric } from './matcher';
import { ELIDED, mismatch, underStep, type Mismatch, type PathStep } from './mismatch';
import { compareObjects } from './objects';
import { acceptedBy } from './predicates';
import type { Tester } from './runner-testers';
import { Visited } from './visited';

/** Work is counted, not timed, so that a verdict never depends on the machine. */
const MAX_STEPS = 30_000_000;
const STEPS_PER_OBJECT = 10;
const STEPS_PER_TRIAL = 5;
const STEPS_PER_VISIT = 100;
/**
 * Visited pairs are tracked only past this depth (a possible cycle) or this much work (shared
 * parts).
 */
const VISIT_DEPTH = 16;
const VISIT_STEPS = 1000;
/** Deeper pairs wait in a list, which keeps the call stack short. */
const DEFER_DEPTH = 100;
/**
 * `tryMatch` and matchers need their result at once and cannot be deferred, so they have a limit.
 */
const MAX_DEPTH = 400;

/** Fills a capture, and returns how to undo that. */
export type CaptureFill = () => () => void;
const NO_FILLS: readonly CaptureFill[] = [];

/** The state of comparing one call's arguments with one expectation's. */
export class Comparison {
  /** What to do if the expectation takes the call. */
  fills: CaptureFill[] | undefined;
  /** If set, it is told of each difference, and the comparison goes on while it returns true. */
  onDifference: ((found: Mismatch) => boolean) | undefined;
  /** Whether to ignore differences of identity, such as between closures. */
  dataOnly = false;
  /** Replaces the runner's equality testers while one of them asks for a nested comparison. */
  testers: readonly Tester[] | undefined;
  /** How many verdicts matchers and custom equalities have given. */
  looseVerdicts = 0;
  /** How many instances were met that may have more state than their fields. */
  hidingInstances = 0;
  /** How many chained getters created the instances that are being compared. */
  getterDepth = 0;
  /** The work done so far. */
  steps = 0;
  private depth = 0;
  private visited: Visited | undefined;
  private deferred: [object, object, boolean][] | undefined;

  /** Compares to the end. With `partial`, literals leave the actual value's other fields free. */
  compareFully(expected: unknown, actual: unknown, partial = false): Mismatch | undefined {
    const outer = this.deferred;
    this.deferred = undefined;
    const found = this.compare(expected, actual, partial) ?? this.compareDeferred();
    this.deferred = outer;
    return found;
  }

  /** Compares a part of a value. Very deep parts are deferred for `compareFully` to finish. */
  compare(expected: unknown, actual: unknown, partial = false): Mismatch | undefined {
    if (expected === actual) return undefined;
    if (!isObject(expected)) {
      return expected !== expected && actual !== actual ? undefined : mismatch(expected, actual);
    }
    if (isAsymmetric(expected)) return this.apply(expected, actual);
    if (isMissingFunction(expected) && typeof actual === 'function') return undefined;
    if (!isObject(actual)) return mismatch(expected, actual);
    if (this.depth < DEFER_DEPTH) return this.descend(expected, actual, partial);
    (this.deferred ??= []).push([expected, actual, partial]);
    return undefined;
  }

  /** Compares without side effects. A match returns its capture fills, to pass to `keepFills`. */
  tryMatch(expected: unknown, actual: unknown): readonly CaptureFill[] | undefined {
    this.countSteps(STEPS_PER_TRIAL);
    const { fills, onDifference, dataOnly } = this;
    const mark = this.visited?.mark() ?? 0;
    this.fills = this.onDifference = undefined;
    this.dataOnly = false;
    this.enter();
    const found = this.compareFully(expected, actual);
    this.depth--;
    const own = this.fills as CaptureFill[] | undefined;
    // Visited pairs were assumed equal, which may have been wrong, or may hold a capture to fill
    // again.
    if (found || own) this.visited?.forgetSince(mark);
    this.fills = fills;
    this.onDifference = onDifference;
    this.dataOnly = dataOnly;
    return found ? undefined : (own ?? NO_FILLS);
  }

  keepFills(fills: readonly CaptureFill[]): void {
    for (const fill of fills) (this.fills ??= []).push(fill);
  }

  /** Whether the difference found under `step` ends the comparison. */
  endsAt(step: PathStep, found: Mismatch): boolean {
    underStep(step, found);
    return !this.onDifference?.(found);
  }

  countSteps(steps: number): void {
    this.steps += steps;
    if (this.steps <= MAX_STEPS) return;
    throw matchFault(
      'The values are too large to compare: it takes over 30 million steps. ' +
        'Match them with arg.same() or arg.that().',
    );
  }

  private apply(matcher: Asymmetric, actual: unknown): Mismatch | undefined {
    this.looseVerdicts++;
    const rule = ruleOf(matcher);
    if (!rule) return acceptedBy(matcher, actual) ? undefined : mismatch(matcher, actual);
    this.enter();
    const verdict = rule.test(actual, this);
    this.depth--;
    return verdict === true ? undefined : verdict || mismatch(matcher, actual);
  }

  private enter(): void {
    if (++this.depth <= MAX_DEPTH) return;
    throw matchFault(
      'Sets, Map keys or matchers are nested too deeply to compare. ' +
        'Match the value with arg.same() or arg.that().',
    );
  }

  private descend(expected: object, actual: object, partial: boolean): Mismatch | undefined {
    // A pair met again either matched or is still being compared, where a difference will show.
    if (this.visited?.has(expected, actual, partial)) return undefined;
    const deep = this.depth >= VISIT_DEPTH;
    if (deep) this.visit(expected, actual, partial);
    const before = this.steps;
    this.countSteps(STEPS_PER_OBJECT);
    this.depth++;
    const found = compareObjects(expected, actual, partial, this);
    this.depth--;
    if (!deep && this.steps - before > VISIT_STEPS) this.visit(expected, actual, partial);
    return found;
  }

  private visit(expected: object, actual: object, partial: boolean): void {
    this.countSteps(STEPS_PER_VISIT);
    (this.visited ??= new Visited()).add(expected, actual, partial);
  }

  private compareDeferred(): Mismatch | undefined {
    for (let pair = this.deferred?.pop(); pair; pair = this.deferred?.pop()) {
      const found = this.descend(...pair);
      if (found) return underStep(ELIDED, found);
    }
    return undefined;
  }
}
