import type { Ledger } from '../engine/ledger';
import type { Finding } from '../failures/finding';

/** Something besides a mock that ends with its test: a server, an installation, sent values. */
export interface Resource {
  /** What is wrong with it now, if anything. */
  check?(): Finding | undefined;
  /** Waits for calls in flight. Awaited before its scope ends, if the runner can wait. */
  drain?(): Promise<void>;
  /** Its scope is about to be verified for the last time. */
  beforeEnd?(): void;
  release(): void;
  /** Stops keeping the process alive, for a runner that ends a file only once all is idle. */
  unref?(): void;
}

/** A test or a suite, as the owner of what was set in it. */
export class Scope {
  ended = false;
  /** The ledgers to verify and clear when it ends. */
  readonly ledgers: Ledger[] = [];
  readonly resources = new Set<Resource>();

  constructor(
    readonly kind: 'test' | 'suite',
    readonly name: string,
    readonly parent: Scope | undefined,
  ) {}

  get isRunningTest(): boolean {
    return this.kind === 'test' && !this.ended;
  }

  isWithin(other: Scope): boolean {
    return this === other || (this.parent?.isWithin(other) ?? false);
  }

  /** This scope or, once it has ended, the suite that must report for it. */
  nearestOpen(): Scope {
    return this.ended && this.parent ? this.parent.nearestOpen() : this;
  }
}
