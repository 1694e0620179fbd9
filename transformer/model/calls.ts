import type { FakeTable } from '../../runtime/fake/table';
import type { ShapeTree, Span } from './model';

/** The calls of `mock`, `deepMock` and `fake` in one file. */
export interface CallsModel {
  /** One for each type, however many calls name it. */
  readonly specs: readonly CallSpec[];
  readonly sites: readonly CallSite[];
  /** Where the first import starts, if a site must reach the runtime before that import has run. */
  readonly firstImport?: number;
}

export interface CallSite {
  /** The end of the expression that is called. */
  readonly calleeEnd: number;
  /** An index into `specs`. */
  readonly spec: number;
  /**
   * The name that the call starts with, where a hoisted module factory may run before that name is
   * bound. It stands for one export of the runtime, or for the whole module.
   */
  readonly binding?: Span & { readonly exportName?: string };
}

export type CallSpec = MockCallSpec | FakeCallSpec;

export interface FakeCallSpec {
  readonly kind: 'fake';
  readonly table: FakeTable;
}

export interface MockCallSpec extends ShapeTree {
  readonly kind: 'mock';
  readonly name: string;
  /** The type is `typeof import('…')`. */
  readonly isModule: boolean;
  readonly base?: BaseClass;
  /** Imported names whose use as a value decides whether the mock extends its class. */
  readonly importsOfClass?: readonly string[];
}

/** The class that a mock extends. */
export interface BaseClass {
  /** In the module `from`, or else in the file's own text. */
  readonly name: string;
  readonly from?: string;
  /** Where its import can go, or else the end of the block that declares it, unless that is the file. */
  readonly position?: number;
  /** Its constructor and default implementations run. */
  readonly isAbstract: boolean;
}
