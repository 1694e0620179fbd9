import type { Boundary } from '../failures/location';
import type { Scope } from '../lifetime/scope';
import type { Ledger } from './ledger';
import type { Operation } from './operation';

/** A call in progress. */
export interface MockCall {
  /** Where it is logged and where its failure is kept. */
  readonly ledger: Ledger;
  /** On whose behalf it came. Unlike the ledger's scope, this one may have ended. */
  readonly scope: Scope;
  readonly operation: Operation;
  /** The arguments that the signature declares. */
  readonly args: readonly unknown[];
  /** All arguments, for a real implementation. */
  readonly given: readonly unknown[];
  readonly receiver: unknown;
  readonly boundary: Boundary;
}
