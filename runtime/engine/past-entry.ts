/* eslint-disable @typescript-eslint/unbound-method -- methods are passed as stack boundaries, not to be called */
import { combineFindings } from '../failures/finding';
import type { Boundary } from '../failures/location';
import { usageError } from '../failures/mock-error';
import { EntryBuilder, ENTRY } from './builder';
import { Entry, type Callback } from './entry';
import type { LoggedCall } from './log';
import { forbidsAnyArguments, matchEntry, UndecidedError } from './match-entry';
import { pastFindings } from './replay';

/** An expectation of `already`, which judges the calls that came before it. */
export class PastEntry extends Entry {
  /** The calls of its operation up to its line. */
  earlier: readonly LoggedCall[] = [];
  /**
   * Those that it matches. They are compared at once, before their arguments can change further.
   */
  matched: readonly LoggedCall[] = [];
  private undoCaptures: (() => void)[] = [];

  override get isPast(): boolean {
    return true;
  }

  /** Matches the earlier calls anew, and fills its captures from them. */
  match(boundary: Boundary): void {
    for (const undo of this.undoCaptures.splice(0)) undo();
    try {
      this.matched = this.earlier.filter(({ args }) => {
        const match = matchEntry(this, args);
        if (match.ok && match.commit) this.undoCaptures.push(match.commit());
        return match.ok || forbidsAnyArguments(this, args);
      });
    } catch (error) {
      this.reported = true;
      throw error instanceof UndecidedError ? usageError(error.message, boundary) : error;
    }
    this.calls = this.matched.length;
  }
}

/** What the builders of `already` return. */
export class PastEntryBuilder extends EntryBuilder {
  override where(condition: Callback): this {
    super.where(condition);
    this.#entry.match(this.where);
    return this;
  }

  override remove(): void {
    this.#entry.removed = true;
  }

  override [Symbol.dispose](): void {
    const findings = pastFindings([this.#entry]);
    this.remove();
    if (findings.length > 0) throw combineFindings(findings);
  }

  protected override addResponses(_responses: unknown, method: Boundary): this {
    const problem = `already() judges calls that have been answered, so it takes no ${method.name}(). Set the response before the call, with allow_ or expect_.`;
    return this.check(problem, method);
  }

  protected override stateCount(
    min: number | undefined,
    max: number | undefined,
    method: Boundary,
  ): this {
    super.stateCount(min, max, method);
    // Without arguments, never() forbids calls that another count would not match.
    if (this.#entry.args.length === 0) this.#entry.match(method);
    return this;
  }

  get #entry(): PastEntry {
    return this[ENTRY] as PastEntry;
  }
}
