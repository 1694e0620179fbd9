import { arg } from 'traitmock';
import { indexCandidates } from '../../runtime/matching/candidates';
import { fakeMock, matches, range } from './support';

const SIZE = 40;
const everyPosition = range(SIZE);

/** The positions that the fourth expected element is tried against. */
function triedFor(wanted: (id: number) => unknown, given = wanted, size = SIZE) {
  const expected = range(size, wanted);
  return indexCandidates(expected, range(size, given))(expected[3]).positions;
}

class Row {
  constructor(readonly id: number) {}
}

const kept = (make: () => unknown) => {
  const made = range(SIZE, make);
  return (id: number) => made[id];
};

test.each<[string, (id: number) => unknown, ((id: number) => unknown)?]>([
  ['its most telling field', (id) => ({ kind: 'row', flag: id % 2, id, group: id % 3 })],
  ['a field three levels down', (id) => ({ a: { b: { id } } })],
  ['an element', (id) => [0, id]],
  ["an instance's field", (id) => new Row(id)],
  ['a date', (id) => new Date(id)],
  ['arg.partial', (id) => arg.partial({ id }), (id) => ({ id, more: 1 })],
  ['a nested arg.eq', (id) => ({ id: arg.eq(id) }), (id) => ({ id })],
  ['a function', kept(() => () => {})],
  ['a mock', kept(() => fakeMock('M'))],
  ['an opaque object', kept(() => new WeakMap())],
])('an element is found by %s', (_by, wanted, given = wanted) => {
  expect(triedFor(wanted, given)).toEqual([3]);
});

test.each<[string, (id: number) => unknown, ((id: number) => unknown)?]>([
  ['the elements are alike', () => ({ id: 1 })],
  ['they differ four levels down', (id) => ({ a: { b: { c: { id } } } })],
  ['they differ inside a Map', (id) => Object.assign(new Map([[1, id]]), { id })],
  ['they are matchers', (id) => arg.gt(id), (id) => id],
  ["they are Jest's matchers", (id) => expect.closeTo(id), (id) => id],
  ['this one has a matcher there', (id) => ({ id: id === 3 ? arg.any() : id })],
  ['this one lacks the field', (id) => (id === 3 ? {} : { id })],
  ['the field would be read from a mock', (id) => ({ id }), (id) => fakeMock('M', { id })],
])('every position is tried when %s', (_when, wanted, given = wanted) => {
  expect(triedFor(wanted, given)).toEqual(everyPosition);
});

test('a short list is not indexed', () => {
  expect(triedFor((id) => ({ id }), undefined, 15)).toHaveLength(15);
  expect(triedFor((id) => ({ id }), undefined, 16)).toEqual([3]);
});

test('elements that share a key are all tried, and a missing key has none', () => {
  expect(triedFor((id) => ({ id: id % 20 }))).toEqual([3, 23]);
  expect(
    triedFor(
      (id) => ({ id }),
      (id) => (id === 3 ? null : { id }),
    ),
  ).toEqual([]);
});

test('a repeated primitive is owed as often as it is listed', () => {
  expect(matches(arg.unordered([1, 1, 2, 2]), [2, 2, 1, 1])).toBe(true);
  expect(matches(arg.unordered([1, 2, 3]), [3, 1, 1])).toBe(false);
  expect(matches(arg.unordered([1, 1, 2, 3]), [2, 3, 1, 4])).toBe(false);
});
