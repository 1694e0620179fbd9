import { Buffer } from 'node:buffer';
import { chainOf, className, describeValue, kindOf } from '../core';
import {
  ERROR_CLASSES,
  setField,
  type ErrorStandIn,
  type PackedValue,
  type StandIn,
} from './packed-value';

/** A worker's stack is larger than the main thread's, so it could send what cannot be read. */
const MAX_DEPTH = 500;
const STEPS_SHOWN = 8;
const ERROR_FIELDS = ['name', 'message', 'stack', 'code'];

/** Why a value cannot cross threads, and where in it the trouble is. */
export class Uncloneable extends Error {
  readonly path: (string | number)[] = [];

  explain(root: string, path = this.path): string {
    const steps = path
      .slice(0, STEPS_SHOWN)
      .map((step) => (typeof step === 'number' ? `[${step}]` : `.${step.slice(0, 80)}`));
    return `${root}${steps.join('')}${path.length > STEPS_SHOWN ? '…' : ''} ${this.message}`;
  }
}

/** Copies `value` for another thread, or throws `Uncloneable`. `mock` is the sender's own end. */
export function pack(value: unknown, mock: object): PackedValue {
  const packer = new Packer(mock);
  return { value: packer.copy(value, 0), standIns: packer.standIns };
}

class Packer {
  readonly standIns = new Set<object>();
  private readonly copies = new Map<unknown, unknown>();

  constructor(private readonly mock: object) {}

  copy(value: unknown, depth: number): unknown {
    if (typeof value === 'symbol') throw new Uncloneable('is a symbol, which cannot be cloned');
    if (value === null || (typeof value !== 'object' && typeof value !== 'function')) return value;
    if (this.copies.has(value)) return this.copies.get(value);
    if (depth > MAX_DEPTH) throw new Uncloneable(`is nested too deep to be cloned`);
    try {
      return this.copyObject(value, depth);
    } catch (error) {
      this.copies.delete(value);
      throw asUncloneable(error);
    }
  }

  private copyObject(value: object, depth: number): unknown {
    if (value === this.mock) return this.standIn(value, { type: 'mock' });
    const kind = kindOf(value);
    switch (kind) {
      case 'array': {
        const items = value as unknown[];
        const copy = this.keep(value, new Array<unknown>(items.length));
        items.forEach((item, index) => (copy[index] = this.child(index, () => item, depth)));
        return copy;
      }
      case 'Set': {
        const copy = this.keep(value, new Set());
        for (const item of value as Set<unknown>)
          copy.add(this.child(copy.size, () => item, depth));
        return copy;
      }
      case 'Map': {
        const copy = this.keep(value, new Map());
        for (const entry of value as Map<unknown, unknown>) {
          copy.set(...(this.child(copy.size, () => entry, depth) as typeof entry));
        }
        return copy;
      }
      case 'plain':
        return this.copyFields(value, depth);
      case 'instance':
        if (Object.keys(value).length > 0) return this.copyFields(value, depth);
        throw new Uncloneable(`is an instance of ${className(value)} with no fields to be cloned`);
      case 'Error':
        return this.copyError(value as Error, depth);
      case 'URL':
      case 'URLSearchParams':
        return this.standIn(value, { type: kind, text: (value as URL).toString() });
      case 'bytes':
        if (!Buffer.isBuffer(value)) return value;
        return this.standIn(value, { type: 'Buffer', bytes: new Uint8Array(value) });
      case 'Date':
      case 'RegExp':
      case 'boxed':
        return value;
      default: {
        const what = kind === 'mock' || kind === 'function' ? `a ${kind}` : describeValue(value);
        throw new Uncloneable(`is ${what}, which cannot be cloned`);
      }
    }
  }

  private copyFields(value: object, depth: number): object {
    const copy = this.keep(value, {});
    for (const key of Object.keys(value)) setField(copy, key, this.field(value, key, depth));
    return copy;
  }

  private copyError(error: Error, depth: number): ErrorStandIn {
    const names = chainOf(error).map((link) => className(link));
    const base = names.find((name) => ERROR_CLASSES.has(name)) ?? 'Error';
    const copy = this.standIn<ErrorStandIn>(error, { type: 'Error', base, fields: [] });
    const inherited = ERROR_FIELDS.filter((key) => key in error);
    for (const key of new Set([...inherited, ...Object.getOwnPropertyNames(error)])) {
      const enumerable = Object.prototype.propertyIsEnumerable.call(error, key);
      try {
        copy.fields.push([key, this.field(error, key, depth), enumerable]);
      } catch {
        // Errors often carry a socket or a callback, and are still worth having without it.
      }
    }
    return copy;
  }

  private field(owner: object, key: string, depth: number): unknown {
    return this.child(key, (): unknown => Reflect.get(owner, key), depth);
  }

  private child(step: string | number, read: () => unknown, depth: number): unknown {
    try {
      return this.copy(read(), depth + 1);
    } catch (error) {
      const problem = asUncloneable(error);
      problem.path.unshift(step);
      throw problem;
    }
  }

  private standIn<T extends StandIn>(value: object, standIn: T): T {
    this.standIns.add(standIn);
    return this.keep(value, standIn);
  }

  private keep<T>(value: object, copy: T): T {
    this.copies.set(value, copy);
    return copy;
  }
}

export function asUncloneable(error: unknown): Uncloneable {
  if (error instanceof Uncloneable) return error;
  return new Uncloneable(`cannot be cloned, because of ${describeValue(error)}`);
}
