import { arg } from 'traitmock';
import { faultOf, matches, nest, range, verdict } from './support';

const MILLION = 1_000_000;
const TOO_LARGE =
  'The values are too large to compare: it takes over 30 million steps. Match them with arg.same() or arg.that().';

jest.setTimeout(60_000);

describe('deep values', () => {
  test('a list 100,000 deep gets its verdict', () => {
    const list = nest(100_000, 1);
    expect(verdict(list, nest(100_000, 1))).toBe('match');
    expect(verdict(list, nest(100_000, 2))).toBe(
      'x.….next.next.next.next.next.next: expected 1, received 2',
    );
  });

  test('a value without end is refused', () => {
    class Endless {
      id = 1;
      get next() {
        return new Endless();
      }
    }
    const ring = { id: 1, next: {} };
    ring.next = ring;
    expect(faultOf(ring, new Endless()).message).toBe(TOO_LARGE);
  });
});

describe('large values', () => {
  const numbers = range(MILLION);

  test('a million elements get their verdict', () => {
    expect(verdict(numbers, numbers.with(-1, 0))).toBe('x[999999]: expected 999999, received 0');
    expect(verdict(arg.unordered(numbers), numbers.toReversed())).toBe('match');
    expect(verdict(arg.contains(-1), numbers)).toMatch(
      /^x: expected contains\(-1\).{0,200}more\]$/,
    );
  });

  test.each<[string, (id: number) => unknown, ((id: number) => unknown)?]>([
    ['a field', (id) => ({ kind: 'row', flag: id % 2, id })],
    ['a nested field', (id) => ({ a: { b: { id } } })],
    ['an element', (id) => [0, id]],
    ['a date', (id) => new Date(id)],
    ['arg.partial', (id) => arg.partial({ id }), (id) => ({ id, more: 1 })],
    ['a nested arg.eq', (id) => ({ id: arg.eq(id) }), (id) => ({ id })],
    ['nothing', () => ({})],
  ])('10,000 objects told apart by %s are paired', (_, wanted, given = wanted) => {
    const expected = arg.unordered(range(10_000, wanted));
    const actual = range(10_000, given).reverse();
    expect(matches(expected, actual)).toBe(true);
    expect(matches(expected, actual.with(-1, null))).toBe(false);
    expect(matches(expected, actual.with(0, null))).toBe(false);
  });

  test('10,000 objects that compare by identity are paired', () => {
    const makers = [() => () => {}, () => new WeakMap()];
    for (const make of makers) {
      const elements = range<unknown>(10_000, make);
      expect(matches(new Set(elements), new Set(elements.toReversed()))).toBe(true);
    }
  });

  test('too much work is refused, even under not', () => {
    const holes = () => new Array(2 ** 32 - 1);
    const anything = arg.any();
    expect(faultOf(arg.not(holes()), holes()).message).toBe(TOO_LARGE);
    expect(faultOf(arg.unordered(holes()), holes()).message).toBe(TOO_LARGE);
    expect(faultOf(arg.contains(1), holes()).message).toBe(TOO_LARGE);
    expect(faultOf(arg.unordered(numbers.map(() => anything)), numbers).message).toBe(TOO_LARGE);
    expect(faultOf(new ArrayBuffer(2 ** 28), new ArrayBuffer(2 ** 28)).message).toBe(TOO_LARGE);
  });
});
