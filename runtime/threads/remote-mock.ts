import { Operation, requiredBy } from '../core';
import type { MemberShape } from '../types/spec';
import type { Handle } from './protocol';
import { RemoteCall, type Connection } from './remote-call';

/** The object that stands for a shared mock in a worker. */
export function createRemoteMock(handle: Handle, timeout: number): object {
  const self = (handle.call ?? handle.construct) ? createCallable(handle, () => connection) : {};
  const connection: Connection = { handle, timeout, self };

  const symbols = new Map<string, MemberShape>();
  for (const { key, shape, enumerable } of handle.members) {
    if (typeof key !== 'string') symbols.set(key.symbol, shape);
    else Object.defineProperty(self, key, { ...descriptorOf(connection, key, shape), enumerable });
  }
  if (symbols.size > 0 || handle.index) addOpenMembers(connection, symbols);
  return self;
}

function createCallable(handle: Handle, connection: () => Connection): object {
  const { call, construct, label, members } = handle;
  const calling = call && new Operation(0, 'call', 'call', call);
  const constructing = construct && new Operation(0, 'new', 'new', construct);

  function invoke(...args: unknown[]): unknown {
    const isNew = new.target !== undefined;
    const operation = isNew ? constructing : calling;
    if (operation) return new RemoteCall(connection(), operation, args, invoke).run();
    throw new TypeError(`${label.name} ${isNew ? 'is not a constructor' : "needs 'new'"}`);
  }

  const shape = (call ?? construct)!;
  // Only a bound function has no `prototype` of its own to get in a member's way.
  const hasPrototype = members.some(({ key }) => key === 'prototype');
  return Object.defineProperties(hasPrototype ? invoke.bind(undefined) : invoke, {
    name: { value: label.name },
    length: { value: requiredBy(shape.overloads?.[0] ?? shape) },
  });
}

function descriptorOf(
  connection: Connection,
  key: string | symbol,
  shape: MemberShape,
): PropertyDescriptor {
  const describe = shape.kind === 'property' ? propertyDescriptor : methodDescriptor;
  return { ...describe(connection, key, shape), configurable: true };
}

function methodDescriptor(
  connection: Connection,
  key: string | symbol,
  shape: MemberShape,
): PropertyDescriptor {
  const operation = new Operation(0, 'method', key, shape);
  function method(...args: unknown[]): unknown {
    return new RemoteCall(connection, operation, args, method).run();
  }
  // An optional method comes and goes with what the test sets on it.
  function get(): unknown {
    const isPresent = new RemoteCall(connection, operation, [], get, 'has').runBlocking();
    return isPresent ? method : undefined;
  }
  return shape.optional ? { get } : { value: method, writable: true };
}

function propertyDescriptor(
  connection: Connection,
  key: string | symbol,
  shape: MemberShape,
): PropertyDescriptor {
  const read = new Operation(0, 'get', key, shape);
  const write = new Operation(0, 'set', key, shape);
  function get(): unknown {
    const call = new RemoteCall(connection, read, [], get);
    return shape.optional ? call.runBlocking() : call.run();
  }
  function set(value: unknown): void {
    new RemoteCall(connection, write, [value], set).run();
  }
  return { get, set };
}

/**
 * The keys that are known only once the worker uses them: its own copy of a symbol, and whatever
 * an index signature covers. A proxy behind the object defines each on its first use.
 */
function addOpenMembers(connection: Connection, symbols: ReadonlyMap<string, MemberShape>): void {
  const { self, handle } = connection;
  const base = Object.getPrototypeOf(self) as object;
  const indexed = handle.index && { ...handle.index, optional: true };

  function define(key: string | symbol): boolean {
    const shape =
      typeof key === 'symbol' ? symbols.get(key.description ?? '') : !(key in base) && indexed;
    return !!shape && Reflect.defineProperty(self, key, descriptorOf(connection, key, shape));
  }

  const traps: ProxyHandler<object> = {
    get: (_, key, receiver): unknown => Reflect.get(define(key) ? self : base, key, receiver),
    set: (_, key, value, receiver) => Reflect.set(define(key) ? self : base, key, value, receiver),
    has: (_, key) => (typeof key === 'symbol' && define(key)) || key in base,
  };
  Object.setPrototypeOf(self, new Proxy(Object.create(base) as object, traps));
}
