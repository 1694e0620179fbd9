import type { Reportable } from '../failures/finding';
import type { Site } from '../failures/location';
import { countsInForce, planCalls, problemWith, withCount, type Count } from './counts';
import type { Ledger } from './ledger';
import type { Operation } from './operation';
import type { OrderPosition } from './order';

export type Role = 'expectation' | 'allowance';
export type Callback = (this: unknown, ...args: unknown[]) => unknown;

export type Response =
  | { readonly kind: 'return' | 'resolve' | 'reject' | 'throw' | 'yield'; readonly value: unknown }
  | { readonly kind: 'answer'; readonly value: Callback }
  | { readonly kind: 'stream'; readonly value: Iterator<unknown> }
  | { readonly kind: 'default' | 'fallback'; readonly value: undefined };

/** An expectation or an allowance: which calls it takes, how many, and what it responds. */
export class Entry implements Reportable {
  calls = 0;
  min: number;
  max: number;
  /** Its count is `never()`. */
  forbids = false;
  priority = 0;
  name: string | undefined = undefined;
  conditions: Callback[] | undefined = undefined;
  /** Missing until a response is given; empty after `answersFrom([])`. */
  responses: Response[] | undefined = undefined;
  nextResponse = 0;
  positions: OrderPosition[] | undefined = undefined;
  removed = false;
  reported = false;
  /** Calls before this position in the ledger's log came before it was set. */
  readonly logPosition: number;
  /** Where its last `answers` stands, known even when source lines are off. */
  answerSite: Site | undefined = undefined;
  /** How many calls each response answers. Set only where responses have counts of their own. */
  uses: readonly number[] | undefined = undefined;
  /** With `uses`, how many calls the current response has answered. */
  used = 0;
  private counts: readonly Count[] | undefined = undefined;
  /** Where the responses that were added last begin. */
  private lastAdded = 0;
  private streams = 0;

  constructor(
    readonly role: Role,
    readonly ledger: Ledger,
    readonly operation: Operation,
    readonly args: readonly unknown[],
    readonly site: Site | undefined,
    /** Its position among all entries set on the mock: a newer entry has a higher number. */
    readonly sequence: number,
  ) {
    this.min = role === 'expectation' ? 1 : 0;
    this.max = role === 'expectation' ? 1 : Infinity;
    this.logPosition = ledger.log.length;
  }

  /** Whether it comes from `already`. */
  get isPast(): boolean {
    return false;
  }

  get isMet(): boolean {
    return this.calls >= this.min || this.removed;
  }

  /** A bound that the count leaves open is undefined. Returns what is wrong with it, if anything. */
  stateCount(min: number | undefined, max: number | undefined, name: string): string | undefined {
    const end = this.responses?.length ?? 0;
    const counts = withCount(this.counts ?? [], { min, max, start: this.lastAdded, end });
    const { min: least = 0, max: most = Infinity } = counts.at(-1)!;
    if (least > most) {
      return `${name}() asks for at least ${least} and at most ${most} calls. The minimum must not exceed the maximum.`;
    }
    this.counts = counts;
    return this.applyCounts(counts);
  }

  /** Returns what is wrong with the entry's counts now, if anything. */
  addResponses(responses: Response[]): string | undefined {
    this.lastAdded = this.responses?.length ?? 0;
    if (this.responses === undefined) this.responses = responses;
    else for (const response of responses) this.responses.push(response);
    if (responses[0]?.kind === 'stream') this.streams += 1;

    if (this.counts !== undefined)
      return this.counts.length > 1 ? this.applyCounts(this.counts) : undefined;
    if (this.role === 'allowance') return undefined;
    this.min = this.responses.length - this.streams;
    this.max = this.streams > 0 ? Infinity : this.min;
    this.changed();
    return undefined;
  }

  private applyCounts(stated: readonly Count[]): string | undefined {
    const { role, responses = [] } = this;
    const counts = countsInForce(stated, responses.length);
    if (counts.length === 1) {
      this.min = counts[0]!.min ?? 0;
      this.max = counts[0]!.max ?? Infinity;
    } else {
      const problem = problemWith(counts, responses.length);
      if (problem !== undefined) return problem;
      ({ min: this.min, max: this.max, uses: this.uses } = planCalls(role, responses, counts));
    }
    this.forbids = this.max === 0 && role === 'expectation';
    this.changed();
    return undefined;
  }

  private changed(): void {
    this.reported = false;
    this.ledger.registerInScope();
  }
}
