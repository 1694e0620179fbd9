// Indexes elements on a field such as `id`, so that unordered matching need not try every pair.
import {
  actualKey,
  comparedFields,
  expectedAt,
  expectedKey,
  UNKEYED,
  type FieldPath,
} from './index-keys';

const MIN_ELEMENTS = 16;
const SAMPLES = 32;
const MAX_FIELDS = 64;
const MAX_DEPTH = 3;

/** The positions of the actual elements that an expected one could match. */
export interface Candidates {
  readonly positions: number[];
  /** How many of the first positions are known to be taken. */
  held: number;
}

export function indexCandidates(
  expected: readonly unknown[],
  actual: readonly unknown[],
): (element: unknown) => Candidates {
  const all: Candidates = { positions: actual.map((_, position) => position), held: 0 };
  const path = expected.length >= MIN_ELEMENTS && mostSelectivePath(expected);
  if (!path) return () => all;

  const byKey = new Map<unknown, Candidates>();
  for (let position = 0; position < actual.length; position++) {
    const key = actualKey(actual[position], path);
    if (key === UNKEYED) return () => all;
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
function mostSelectivePath(expected: readonly unknown[]): FieldPath | undefined {
  const samples = Array.from(
    { length: SAMPLES },
    (_, index) => expected[Math.floor((index * expected.length) / SAMPLES)],
  );
  const paths: FieldPath[] = [[]];
  const model = samples.find((sample) => comparedFields(expectedAt(sample, [])).length > 0);
  let best: FieldPath | undefined;
  let most = 1;
  for (const path of paths) {
    const { size } = new Set(samples.map((sample) => expectedKey(sample, path)));
    if (size > most) [best, most] = [path, size];
    if (path.length === MAX_DEPTH) continue;
    for (const field of comparedFields(expectedAt(model, path)).slice(0, MAX_FIELDS - paths.length))
      paths.push([...path, field]);
  }
  return best;
}
