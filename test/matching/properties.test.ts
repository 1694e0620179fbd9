import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { arg } from 'traitmock';
import { distance } from '../../runtime/matching/arguments';
import { describeValue } from '../../runtime/matching/describe';
import { matches, range, verdict } from './support';

const options = { seed: 20_240_229, numRuns: 1000 };

// Few distinct leaves, so that unrelated values are often equal or nearly so. Node tells -0 from 0
// and an undefined field from an absent one, so neither is made.
const { value } = fc.letrec<{ value: unknown }>((tie) => {
  const few = { maxLength: 2 };
  const leaf = fc.constantFrom<unknown>(0, 1, NaN, '', 'a', null, true, 1n);
  const bit = fc.nat(1);
  return {
    value: fc.oneof(
      { maxDepth: 3 },
      leaf,
      fc.oneof(
        bit.map((n) => new Date(n)),
        bit.map((n) => new RegExp('a', n ? 'g' : '')),
        bit.map((n) => new Error(`${n}`)),
        fc.array(bit, few).map((bits) => Uint8Array.from(bits)),
      ),
      fc.array(tie('value'), few),
      fc.array(fc.tuple(fc.constantFrom('a', 'b'), tie('value')), few).map(Object.fromEntries),
      fc.array(tie('value'), few).map((elements) => new Set(elements)),
      fc.array(fc.tuple(tie('value'), tie('value')), few).map((entries) => new Map(entries)),
    ),
  };
});

/** A copy with every order that does not count reversed, and with leaf number `changed` replaced. */
function variant(original: unknown, changed: number): unknown {
  const copy = (item: unknown): unknown => {
    if (Array.isArray(item)) return item.map(copy);
    if (item instanceof Set) return new Set([...item].map(copy).reverse());
    if (item instanceof Map) return new Map([...item].map(copy).reverse() as []);
    if (item?.constructor === Object) {
      return Object.fromEntries(
        Object.entries(item)
          .map(([k, v]) => [k, copy(v)])
          .reverse(),
      );
    }
    return changed-- === 0 ? 'a' : item;
  };
  return copy(original);
}

test('equality agrees with util.isDeepStrictEqual', () => {
  const pair = fc.oneof(
    fc.tuple(value, value),
    fc.tuple(value, fc.nat(6)).map(([one, changed]) => [one, variant(one, changed)]),
    fc.clone(value, 2),
  );
  const seen = new Set<boolean>();
  fc.assert(
    fc.property(pair, ([one, other]) => {
      const equal = isDeepStrictEqual(one, other);
      seen.add(equal);
      expect(verdict(one, other) === 'match').toBe(equal);
      expect(matches(other, one)).toBe(equal);
      expect(matches(arg.not(one), other)).toBe(!equal);
      expect(distance([one], [other], 1) === 0).toBe(equal);
    }),
    { ...options, numRuns: 2000 },
  );
  expect(seen.size).toBe(2);
});

test('cyclic graphs match when no walk tells them apart', () => {
  type Graph = [label: number, left: number, right: number][];
  const graph = fc.array(fc.tuple(fc.constantFrom(0, 0, 0, 1), fc.nat(3), fc.nat(3)), {
    minLength: 4,
    maxLength: 4,
  });
  const build = (nodes: Graph) => {
    const built = nodes.map(() => ({}));
    nodes.forEach(([label, left, right], index) =>
      Object.assign(built[index], { left: new Set([built[left]]), right: built[right], label }),
    );
    return built[0];
  };
  const alike = (one: Graph, other: Graph, a = 0, b = 0, seen = new Set<string>()): boolean =>
    seen.size === seen.add(`${a} ${b}`).size ||
    (one[a][0] === other[b][0] &&
      [1, 2].every((side) => alike(one, other, one[a][side], other[b][side], seen)));
  fc.assert(
    fc.property(
      graph,
      graph,
      (one, other) => matches(build(one), build(other)) === alike(one, other),
    ),
    { ...options, numRuns: 300 },
  );
});

test('unordered finds a pairing whenever one exists, and captures that pairing', () => {
  const rows = fc.array(fc.subarray(range(6)), { minLength: 6, maxLength: 6 });
  const exists = ([row, ...rest]: number[][], taken: number[] = []): boolean =>
    !row || row.some((n) => !taken.includes(n) && exists(rest, [...taken, n]));
  fc.assert(
    fc.property(rows, (accepted) => {
      const captures = accepted.map(() => arg.capture<number>());
      const wanted = accepted.map((row, index) =>
        arg.allOf(
          captures[index],
          arg.that((n: number) => row.includes(n)),
        ),
      );
      const paired = verdict(arg.unordered(wanted), range(6)) === 'match';
      expect(paired).toBe(exists(accepted));
      expect(captures.flatMap(({ values }) => values).sort()).toEqual(paired ? range(6) : []);
      expect(
        captures.every(({ values }, index) => values.every((n) => accepted[index].includes(n))),
      ).toBe(true);
    }),
    options,
  );
});

test('indexing a long unordered list changes no verdict', () => {
  const id = fc.oneof(
    fc.nat(5),
    fc.constantFrom(undefined, NaN),
    fc.nat(2).map((n) => new Date(n)),
    fc.constant([]),
  );
  const forms = [
    (id: unknown) => ({ id }),
    (id: unknown) => arg.partial({ id }),
    (id: unknown) => ({ id: arg.anyOf(id, 0) }),
    (id: unknown) => ({ id: arg.eq(id) }),
  ];
  const rows = fc.array(fc.tuple(id, fc.constantFrom(...forms)), { minLength: 16, maxLength: 24 });
  fc.assert(
    fc.property(rows, id, (given, changed) => {
      const wanted = given.map(([id, form]) => form(id));
      const actual = given.map(([id], index) => ({ id: index === 0 ? changed : id })).reverse();
      const unindexed = wanted.map((element) => arg.anyOf(element));
      return matches(arg.unordered(wanted), actual) === matches(arg.unordered(unindexed), actual);
    }),
    { ...options, numRuns: 300 },
  );
});

test('any value is described in one short line', () => {
  const anything = fc.anything({
    withBigInt: true,
    withBoxedValues: true,
    withDate: true,
    withMap: true,
    withSet: true,
    withNullPrototype: true,
    withSparseArray: true,
    withTypedArray: true,
  });
  fc.assert(
    fc.property(anything, (item) => {
      expect(describeValue(item)).toMatch(/^.{1,301}$/);
      expect(describeValue(item)).not.toContain('unreadable');
    }),
    { ...options, numRuns: 300 },
  );
});
