// Spares unordered matching from trying every pair, by indexing on a field such as `id`.
import { hasField } from './contents';
import { kindOf } from './kinds';
import { isAsymmetric, isObject, ruleOf } from './matcher';

const { keys } = Object;

const MIN_ELEMENTS = 16;
const SAMPLES = 32;
const MAX_FIELDS = 64;
const MAX_DEPTH = 3;
/** Reading a mock's property would count as a call. */
const UNREADABLE = Symbol();

/** The positions of the actual elements that an expected one could match. */
export interface Candidates {
  readonly positions: number[];
  /** How many of the first positions are known to be taken. */
  held: number;
}

type Path = readonly string[];

export function indexCandidates(
  expected: readonly unknown[],
  actual: readonly unknown[],
): (element: unknown) => Candidates {
  const all: Candidates = { positions: actual.map((_, position) => position), held: 0 };
  const path = expected.length >= MIN_ELEMENTS && mostTellingPath(expected);
  if (!path) return () => all;

  const byKey = new Map<unknown, Candidates>();
  for (let position = 0; position < actual.length; position++) {
    const key = actualKey(actual[position], path);
    if (key === UNREADABLE) return () => all;
    const known = byKey.get(key);
    if (known) known.positions.push(position);
    else byKey.set(key, { positions: [position], held: 0 });
  }
  return (element) => {
    const key = expectedKey(element, path);
    return key === undefined ? all : (byKey.get(key) ?? { positions: [], held: 0 });
  };
}

/** The path at which a sample of the elements has the most distinct keys. */
function mostTellingPath(expected: readonly unknown[]): Path | undefined {
  const samples = Array.from(
    { length: SAMPLES },
    (_, index) => expected[Math.floor((index * expected.length) / SAMPLES)],
  );
  const paths: Path[] = [[]];
  const model = samples.map(patternOf).find(hasComparedFields);
  let best: Path | undefined;
  let most = 1;
  for (const path of paths) {
    const { size } = new Set(samples.map((sample) => expectedKey(sample, path)));
    if (size > most) [best, most] = [path, size];
    const value = expectedAt(model, path);
    if (path.length === MAX_DEPTH || !hasComparedFields(value)) continue;
    for (const field of keys(value).slice(0, MAX_FIELDS - paths.length))
      paths.push([...path, field]);
  }
  return best;
}

function hasComparedFields(value: unknown): value is Record<string, unknown> {
  if (!isObject(value) || isAsymmetric(value)) return false;
  const kind = kindOf(value);
  return kind === 'plain' || kind === 'array' || kind === 'instance';
}

function expectedAt(element: unknown, path: Path): unknown {
  let value = patternOf(element);
  for (const field of path) {
    if (!hasComparedFields(value) || !hasField(value, field)) return undefined;
    value = patternOf(value[field]);
  }
  return value;
}

function patternOf(value: unknown): unknown {
  return ruleOf(value)?.pattern ?? value;
}

/** What a matching element must have at `path`, or `undefined` if that cannot be told. */
function expectedKey(element: unknown, path: Path): unknown {
  const value = expectedAt(element, path);
  return isObject(value) && isAsymmetric(value) ? undefined : keyOf(value);
}

function actualKey(value: unknown, path: Path): unknown {
  for (const field of path) {
    if (!isObject(value)) return undefined;
    if (kindOf(value) === 'mock') return UNREADABLE;
    value = (value as Record<string, unknown>)[field];
  }
  return keyOf(value);
}

function keyOf(value: unknown): unknown {
  if (!isObject(value)) return value;
  const kind = kindOf(value);
  if (kind === 'Date') return value.valueOf();
  return kind === 'mock' || kind === 'function' || kind === 'opaque' ? value : undefined;
}
