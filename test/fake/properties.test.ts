import fc from 'fast-check';
import { compile, run } from './support';

/** The text of a type, and of something that may be given for it. */
interface Sample {
  type: string;
  given: string;
}

const DECLARATIONS = `
enum Level { High = 2, Low = 1 }
interface Tree { label: string; parent: Tree | null; children: Tree[] }
interface Page<T> { first: T; rest: T[]; next?: Page<T> }
`;

const LEAVES = [
  ['string', "'s'"],
  ['number', '7'],
  ['bigint', '7n'],
  ['boolean', 'true'],
  ['null', 'null'],
  ["'b' | 'a'", "'a'"],
  ['-1 | 2n', '2n'],
  ['Level', '1'],
  ['`id_${number}-${string}`', "'id_1-x'"],
  ['`${string}${number}`', "'a1'"],
  ['Date', 'new Date(5)'],
  ['Set<string>', "new Set(['s'])"],
  ['Uint8Array', 'new Uint8Array()'],
  ['(a: number) => string', "() => 's'"],
  ['Tree', '{ children: [{ parent: {} }] }'],
].map(([type, given]) => ({ type: `(${type})`, given }));

const { sample } = fc.letrec<{ sample: Sample }>((tie) => {
  const inner = tie('sample');
  const wrap = (make: (a: Sample, b: Sample) => [string, string]) =>
    fc.tuple(inner, inner).map(([a, b]) => {
      const [type, given] = make(a, b);
      return { type: `(${type})`, given };
    });
  const field = fc.record({ value: inner, mark: fc.constantFrom('', '?'), isGiven: fc.boolean() });
  const object = fc.array(field, { minLength: 1, maxLength: 3 }).map((fields) => ({
    type: `{ ${fields.map(({ value, mark }, at) => `f${at}${mark}: ${value.type}`).join('; ')} }`,
    given: `{ ${fields.flatMap(({ value, isGiven }, at) => (isGiven ? `f${at}: ${value.given}` : [])).join()} }`,
  }));
  return {
    sample: fc.oneof(
      { maxDepth: 3, depthSize: 'large' },
      { arbitrary: fc.constantFrom(...LEAVES), weight: 3 },
      { arbitrary: object, weight: 4 },
      wrap((a) => [`${a.type}[]`, `[${a.given}]`]),
      wrap((a, b) => [`[${a.type}, ${b.type}]`, `[${a.given}]`]),
      wrap((a, b) => [`readonly [${a.type}, ...${b.type}[]]`, `[${a.given}, ${b.given}]`]),
      wrap((a) => [`Record<string, ${a.type}>`, `{ key: ${a.given} }`]),
      wrap((a) => [`Map<string, ${a.type}>`, `new Map([['key', ${a.given}]])`]),
      wrap((a) => [`Page<${a.type}>`, `{ next: { rest: [${a.given}] } }`]),
      wrap((a) => [`${a.type} | null`, a.given]),
      wrap((a, b) => [`${a.type} | ${b.type}`, b.given]),
      wrap((a, b) => [`{ a: ${a.type} } & Partial<{ b: ${b.type} }>`, `{ b: ${b.given} }`]),
      wrap((a, b) => [`{ k: 1; v: ${a.type} } | { k: 2; v: ${b.type} }`, '{ k: 2 }']),
    ),
  };
});

function textOf(value: unknown): string {
  if (typeof value === 'function') return "() => 's'";
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value !== 'object' || value === null) return String(JSON.stringify(value));
  if (Array.isArray(value)) return `[${value.map(textOf).join(', ')}]`;
  if (value instanceof Map)
    return `new Map(${value.size > 0 ? textOf([...(value as typeof given)]) : ''})`;
  if (value.constructor !== Object) return `new ${value.constructor.name}()`;
  const fields = Object.getOwnPropertyNames(value);
  return `{ ${fields.map((key) => `${key}: ${textOf(Reflect.get(value, key))}`).join(', ')} }`;
}

/** Whether all that was given is in the fake. */
function holds(value: unknown, given: unknown): boolean {
  if (typeof given !== 'object' || given === null) return value === given;
  if (given instanceof Map) return holds([...value], [...given]);
  return Object.entries(given).every(([key, part]) => holds(Object(value)[key], part));
}

test('the text of a fake compiles against its type, and holds what was given', () => {
  const samples = fc.sample(sample, { seed: 12, numRuns: 250 });
  const calls = compile(
    DECLARATIONS +
      samples.map(({ type, given }) => `fake<${type}>(); fake<${type}>(${given});`).join('\n'),
  );
  expect(calls.errors()).toEqual([]);

  const results = calls.results();
  const lines = samples.flatMap(({ type, given: text }, index) => {
    const given = new Function(`return ${text}`)();
    const [empty, completed] = [run(results[2 * index]), run(results[2 * index + 1], given)];
    expect([type, text, holds(completed, given)]).toEqual([type, text, true]);
    return [empty, completed].map((value) => `{ const value: ${type} = ${textOf(value)}; }`);
  });
  expect(compile(DECLARATIONS + lines.join('\n')).errors()).toEqual([]);
}, 120_000);
