import { arg } from 'traitmock';
import type { Entry } from '../../runtime/engine/entry';
import { EntryList } from '../../runtime/engine/entry-list';

function listOf(patterns: unknown[][], arity = Infinity) {
  const list = new EntryList();
  let sequence = 0;
  const add = (args: unknown[]) =>
    list.add({
      args,
      sequence: sequence++,
      operation: { arity },
      removed: false,
    } as unknown as Entry);
  patterns.forEach(add);
  const sequencesFor = (...args: unknown[]) => list.candidates(args).map((entry) => entry.sequence);
  return { list, add, sequencesFor };
}

const many = (make: (n: number) => unknown[], length = 10) =>
  Array.from({ length }, (_, n) => make(n));
const everySequence = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9];

test('a few entries are all tried, and from eight on only those that can match', () => {
  expect(listOf(many((n) => [n], 7)).sequencesFor(3)).toHaveLength(7);
  expect(listOf(many((n) => [n], 8)).sequencesFor(3)).toEqual([3]);
  expect(listOf(many((n) => [n])).sequencesFor(99)).toEqual([]);
});

test('the index goes by the first of the most telling among four arguments', () => {
  expect(listOf(many((n) => [n % 2, {}, n, n % 3])).sequencesFor(1, {}, 3, 0)).toEqual([3]);
  expect(listOf(many((n) => [0, 0, 0, n])).sequencesFor(0, 0, 0, 3)).toEqual([3]);
  expect(listOf(many((n) => [n % 5, n % 5])).sequencesFor(3, 4)).toEqual([3, 8]);
  expect(listOf(many((n) => [0, 0, 0, 0, n])).sequencesFor(0, 0, 0, 0, 3)).toEqual(everySequence);
});

test('an ignored argument is not indexed', () => {
  expect(
    listOf(
      many((n) => [0, n]),
      1,
    ).sequencesFor(0),
  ).toEqual(everySequence);
});

test('entries without a primitive there are always tried, in their turn', () => {
  const others = [[arg.any()], [3], [() => {}], [], [null]];
  const { sequencesFor } = listOf([...many((n) => [n]), ...others]);
  expect(sequencesFor(3)).toEqual([3, 10, 11, 12, 13]);
  expect(sequencesFor(null)).toEqual([10, 12, 13, 14]);
});

test('the index takes in new entries, and chooses its argument anew once they have doubled', () => {
  const { add, sequencesFor } = listOf(many((n) => [n, 0]));
  expect(sequencesFor(0, 0)).toEqual([0]);
  many((n) => [0, n + 1]).forEach(add);
  expect(sequencesFor(0, 1)).toHaveLength(11);
  add([0, 11]);
  expect(sequencesFor(0, 1)).toEqual([10]);
});
