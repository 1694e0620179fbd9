import type { Ledger } from '../engine/ledger';
import type { Finding } from '../failures/finding';

/** Something besides a mock that ends with its test: a server, an installation, sent values. */
export interface Resource {
  /** What is wrong with it now, if anything. */
  check?(): Finding | undefined;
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

  /**
   * Whether what `other` set applies to code running here. A call that no test can be blamed for,
   * such as one from a server that the suite started, may be meant for any running test.
   */
  sees(other: Scope): boolean {
    return this.isWithin(other) || (this.kind === 'suite' && other.isRunningTest);
  }

  /** This scope or, once it has ended, the suite that must report for it. */
  nearestOpen(): Scope {
    return this.ended && this.parent ? this.parent.nearestOpen() : this;
  }
}
