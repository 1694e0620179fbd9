import type { Boundary } from '../failures/location';
import type { Scope } from '../lifetime/scope';
import type { Ledger } from './ledger';
import type { Operation } from './operation';

/** A call in progress. */
export interface MockCall {
  /** The ledger that logs the call and keeps its failure. */
  readonly ledger: Ledger;
  /** The test or suite that owns the call. Unlike the ledger's scope, it may have ended. */
  readonly scope: Scope;
  readonly operation: Operation;
  /** The arguments that the signature declares. */
  readonly args: readonly unknown[];
  /** All arguments, for a real implementation. */
  readonly given: readonly unknown[];
  readonly receiver: unknown;
  readonly boundary: Boundary;
}
