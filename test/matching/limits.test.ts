import { arg } from 'traitmock';
import { distance } from '../../runtime/matching/arguments';
import { faultOf, matches, nest, range, revokedProxy, verdict } from './support';

const MILLION = 1_000_000;
const TOO_LARGE =
  'The values are too large to compare: it takes over 30 million steps. Match them with arg.same() or arg.that().';
const TOO_DEEP =
  'Sets, Map keys or matchers are nested too deeply to compare. Match the value with arg.same() or arg.that().';

jest.setTimeout(60_000);

describe('deep values', () => {
  test('a list 100,000 deep gets its verdict', () => {
    const list = nest(100_000, 1);
    expect(verdict(list, nest(100_000, 1))).toBe('match');
    expect(verdict(list, nest(100_000, 2))).toBe(
      'x.….next.next.next.next.next.next: expected 1, received 2',
    );
  });

  test.each([99, 100, 101, 102, 250])('a difference %i levels down is found', (depth) => {
    const [one, same, other] = [1, 1, 2].map((leaf) => nest(depth, leaf));
    expect(verdict(one, other)).toMatch(/^x[.a-z]*\.…(\.next)+: expected 1, received 2$/);
    expect(distance([one], [other], 1)).toBe(1);
    expect([matches(arg.not(one), other), matches(arg.not(one), same)]).toEqual([true, false]);
    expect(matches([one, arg.anyOf(1)], [other, 1])).toBe(false);
    expect(matches([one, one], [other, same])).toBe(false);
    expect(matches(arg.partial(nest(depth, {}) as object), nest(depth, { a: 1 }))).toBe(true);
  });

  test('shared parts are compared once', () => {
    const doubled = (leaf: number) => nest(200, leaf, (part) => [part, part]);
    const wide = () => nest(12, 1, (part) => range(50, () => part));
    expect(matches(doubled(1), doubled(1))).toBe(true);
    expect(matches(doubled(1), doubled(2))).toBe(false);
    expect(matches(wide(), wide())).toBe(true);
  });

  test('Sets nest 150 deep, and are refused far beyond', () => {
    const sets = (depth: number) => nest(depth, 1, (inner) => new Set([inner]));
    expect(matches(sets(150), sets(150))).toBe(true);
    expect(faultOf(sets(1000), sets(1000)).message).toBe(TOO_DEEP);
    expect(faultOf(nest(1000, 1, arg.eq), 1).message).toBe(TOO_DEEP);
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

describe('values that cannot be read', () => {
  const cause = new Error('closed');
  const trap = {
    get a() {
      throw cause;
    },
  };

  test('a getter that throws is a fault, even under not', () => {
    const fault = faultOf(arg.not({ a: 1 }), trap);
    expect(fault.message).toBe(
      'Argument 1 could not be compared, because reading it or the expected value threw Error("closed"). Match it with arg.same() or arg.any(), which do not read it.',
    );
    expect(fault.cause).toBe(cause);
  });

  test('a revoked proxy is a fault only where it must be read', () => {
    const proxy = revokedProxy();
    expect(faultOf({}, proxy).message).toContain('revoked');
    expect(faultOf(proxy, {}).message).toContain('revoked');
    expect(verdict(1, proxy)).toBe('x: expected 1, received <unreadable object>');
    for (const expected of [proxy, arg.same(proxy), arg.any(), arg.capture()]) {
      expect(verdict(expected, proxy)).toBe('match');
    }
  });
});
