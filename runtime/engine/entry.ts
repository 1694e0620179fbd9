import type { Subject } from '../failures/finding';
import type { Site } from '../failures/location';
import type { Ledger } from './ledger';
import type { Operation } from './operation';
import type { Place } from './order';

export type Role = 'expectation' | 'allowance';
export type Callback = (this: unknown, ...args: unknown[]) => unknown;

export type Response =
  | { readonly kind: 'return' | 'resolve' | 'reject' | 'throw' | 'yield'; readonly value: unknown }
  | { readonly kind: 'answer'; readonly value: Callback }
  | { readonly kind: 'stream'; readonly value: Iterator<unknown> }
  | { readonly kind: 'default' | 'fallback'; readonly value: undefined };

/** An expectation or an allowance: which calls it takes, how many, and what it responds. */
export class Entry implements Subject {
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
  places: Place[] | undefined = undefined;
  removed = false;
  reported = false;
  /** Calls before this position in the ledger's log came before it was set. */
  readonly logPosition: number;
  statedMin: number | undefined = undefined;
  statedMax: number | undefined = undefined;
  private streams = 0;

  constructor(
    readonly role: Role,
    readonly ledger: Ledger,
    readonly operation: Operation,
    readonly args: readonly unknown[],
    readonly site: Site | undefined,
    /** Counts up as entries are set on the mock. */
    readonly age: number,
  ) {
    this.min = role === 'expectation' ? 1 : 0;
    this.max = role === 'expectation' ? 1 : Infinity;
    this.logPosition = ledger.log.length;
  }

  get isMet(): boolean {
    return this.calls >= this.min || this.removed;
  }

  stateCount(min: number | undefined, max: number | undefined): void {
    this.statedMin = min;
    this.statedMax = max;
    this.min = min ?? 0;
    this.max = max ?? Infinity;
    this.forbids = max === 0 && this.role === 'expectation';
    this.changed();
  }

  addResponses(responses: Response[]): void {
    if (this.responses === undefined) this.responses = responses;
    else for (const response of responses) this.responses.push(response);
    if (responses[0]?.kind === 'stream') this.streams += 1;

    const isStated = this.statedMin !== undefined || this.statedMax !== undefined;
    if (this.role === 'allowance' || isStated) return;
    this.min = this.responses.length - this.streams;
    this.max = this.streams > 0 ? Infinity : this.min;
    this.changed();
  }

  private changed(): void {
    this.reported = false;
    this.ledger.enlist();
  }
}
