import type { EmptyValue } from '../types/spec';
import type { MockCall } from './call';

const FACTORIES: Readonly<Record<EmptyValue, (mock: unknown) => unknown>> = {
  void: () => undefined,
  undefined: () => undefined,
  null: () => null,
  number: () => 0,
  bigint: () => 0n,
  string: () => '',
  boolean: () => false,
  array: () => [],
  object: () => ({}),
  map: () => new Map(),
  set: () => new Set(),
  bytes: () => new Uint8Array(0),
  buffer: () => Buffer.alloc(0),
  iterator: function* () {},
  asyncIterator: async function* () {},
  this: (mock) => mock,
};

/** A fresh empty value of the call's declared result, if its type has one. */
export function emptyResult({ operation, args, ledger }: MockCall): { value: unknown } | undefined {
  const { returns, async } = operation.resultFor(args.length);
  if (returns === undefined) return undefined;
  const value = FACTORIES[returns](ledger.mock.self);
  return { value: async ? Promise.resolve(value) : value };
}
