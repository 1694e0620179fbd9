import { Buffer } from 'node:buffer';
import { className, kindOf, MockError } from '../core';
import { setField, type ErrorStandIn, type PackedValue, type StandIn } from './packed-value';

const classes = globalThis as unknown as Record<string, { prototype: object } | undefined>;

/**
 * The value in `packed`, made of this realm's classes: Node clones into the outermost realm, where
 * `instanceof` and `toStrictEqual` in a Jest test would fail. `mock` is the receiver's own end.
 */
export function unpack({ value, standIns }: PackedValue, mock: unknown): unknown {
  const built = new Map<unknown, unknown>();
  const keep = <T>(sent: object, copy: T): T => (built.set(sent, copy), copy);

  function build(sent: unknown): unknown {
    if (typeof sent !== 'object' || sent === null) return sent;
    if (built.has(sent)) return built.get(sent);
    if (standIns.has(sent)) return replace(sent as StandIn);

    switch (kindOf(sent)) {
      case 'array': {
        const copy = keep(sent, new Array<unknown>((sent as unknown[]).length));
        (sent as unknown[]).forEach((item, index) => (copy[index] = build(item)));
        return copy;
      }
      case 'Set': {
        const copy = keep(sent, new Set());
        for (const item of sent as Set<unknown>) copy.add(build(item));
        return copy;
      }
      case 'Map': {
        const copy = keep(sent, new Map());
        for (const [key, item] of sent as Map<unknown, unknown>) copy.set(build(key), build(item));
        return copy;
      }
      case 'plain': {
        const copy = keep(sent, {});
        for (const [key, item] of Object.entries(sent)) setField(copy, key, build(item));
        return copy;
      }
      case 'Date':
        // Fake timers put a subclass in the place of Date, whose constructor must run.
        return keep(sent, new Date((sent as Date).getTime()));
      default: {
        const local = classes[className(sent)];
        return keep(sent, local ? Object.setPrototypeOf(sent, local.prototype) : sent);
      }
    }
  }

  function replace(standIn: StandIn): unknown {
    switch (standIn.type) {
      case 'mock':
        return mock;
      case 'Buffer':
        return keep(standIn, Buffer.from(standIn.bytes.buffer));
      case 'URL':
        return keep(standIn, new URL(standIn.text));
      case 'URLSearchParams':
        return keep(standIn, new URLSearchParams(standIn.text));
      case 'Error':
        return buildError(standIn);
    }
  }

  function buildError(standIn: ErrorStandIn): Error {
    const base = standIn.base === 'MockError' ? MockError : classes[standIn.base]!;
    const error = keep(standIn, Object.setPrototypeOf(new Error(), base.prototype) as Error);
    for (const [key, item, enumerable] of standIn.fields) {
      setField(error, key, build(item), enumerable);
    }
    return error;
  }

  return build(value);
}
