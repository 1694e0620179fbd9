import { arg, defineMatcher } from 'traitmock';
import { describeInDepth } from '../../runtime/matching/describe';
import { HttpError, map, Money, Secret, set } from './samples';
import { nest, range, verdict } from './support';

const order = (city: string, id = 1) => ({ id, customer: { address: { city } } });
const orders = (count: number) => range(count, (id) => order('Rome', id));
const CITY = '.customer.address.city: expected "Rome", received "Oslo"';
const IN_FULL = 'received { id: 1, customer: { address: { city: "Oslo" } } }';
const sql = `SELECT ${'column, '.repeat(100)}FROM t WHERE id = 2${' AND a'.repeat(100)}`;
const oneMoved = orders(500).with(300, order('Oslo', 300));
const { arrayOf } = expect as unknown as { arrayOf(sample: unknown): unknown };

describe('the value that differs is shown', () => {
  test.each<[string, unknown, unknown, string]>([
    [
      'unordered',
      arg.unordered(orders(500)),
      oneMoved.toReversed(),
      `; the nearest differs at [199]${CITY})`,
    ],
    [
      'unordered numbers',
      arg.unordered(range(200)),
      range(200).with(150, -5),
      'expected 150, received -5)',
    ],
    [
      'unordered, with one too many',
      arg.unordered(orders(2)),
      [order('Oslo'), ...orders(2)],
      '(3 elements instead of 2; { id: 1, customer: { address: { city: "Oslo" } } } is not expected)',
    ],
    [
      'unordered, with one too few',
      arg.unordered(range(200)),
      range(200).toSpliced(150, 1),
      '(199 elements instead of 200; 150 is missing)',
    ],
    ['an array with one too many', range(200), range(201), '; [200] is not expected: 200)'],
    [
      'an array with one too few',
      range(200),
      range(200).toSpliced(150, 1),
      '; the first difference is at [150]: expected 150, received 151)',
    ],
    ['bytes that stop short', Buffer.alloc(200, 7), Buffer.alloc(199, 7), '; [199] is missing: 7)'],
    [
      'a Set',
      set(new Money('EUR', 1)),
      set(new Money('EUR', 2)),
      'at [0].cents: expected 1, received 2)',
    ],
    [
      'a Set of things without state',
      set(new Secret()),
      set(new Secret()),
      'without defineEquality(), Secret',
    ],
    ["a Map's value", map([{}, order('Rome')]), map([{}, order('Oslo')]), `at .get({})${CITY})`],
    ["a Map's key", map([order('Rome'), 1]), map([order('Oslo'), 1]), CITY],
    [
      'contains',
      arg.contains(order('Rome', 300)),
      [null, ...oneMoved.map((each) => ({ ...each, customer: order('Oslo').customer }))],
      `(the nearest differs at [301]${CITY})`,
    ],
    [
      'contains, with a string',
      arg.contains('a77@a.org'),
      range(99, (n) => `a${n}@a.com`),
      'received "a77@a.com")',
    ],
    [
      'not and contains',
      arg.not(arg.contains(arg.partial({ id: 300 }))),
      oneMoved,
      '(found at [300]: { id: 300, customer: { address: { city: "Oslo" } } })',
    ],
    [
      'anyOf',
      arg.anyOf(order('Bern', 2), order('Rome')),
      order('Oslo'),
      `(the nearest differs at ${CITY})`,
    ],
    [
      'anyOf, with long strings',
      arg.anyOf('', `${sql}1`),
      `${sql}2`,
      'a2" (they differ at index 1426))',
    ],
    ['not', arg.not(order('Oslo')), order('Oslo'), IN_FULL],
    ['same', arg.same(order('Rome')), order('Oslo'), IN_FULL],
    ['that', arg.that(() => false), order('Oslo'), IN_FULL],
    ['instanceOf', arg.instanceOf(Error), order('Oslo'), IN_FULL],
    ['defineMatcher', defineMatcher('never', () => false)(), order('Oslo'), IN_FULL],
    ['objectContaining', expect.objectContaining(order('Rome')), order('Oslo'), `x${CITY}`],
    [
      'nested objectContaining',
      [expect.objectContaining({ customer: expect.objectContaining(order('Rome').customer) })],
      [order('Oslo')],
      `x[0]${CITY}`,
    ],
    [
      'objectContaining, with a field missing',
      expect.objectContaining({ a: undefined }),
      {},
      'x.a: expected undefined, received undefined (the field is missing)',
    ],
    [
      'objectContaining, where only the runner objects',
      expect.objectContaining({ a: 0 }),
      { a: -0 },
      "x.a: expected 0, received -0 (they differ by the runner's equality)",
    ],
    ['not.objectContaining', expect.not.objectContaining({ id: 1 }), order('Oslo'), IN_FULL],
    [
      'arrayContaining',
      expect.arrayContaining([order('Rome', 0), order('Rome', 1)]),
      [order('Oslo', 1), order('Rome', 0)],
      `at [0]${CITY})`,
    ],
    [
      'arrayContaining, with numbers',
      expect.arrayContaining(range(200)),
      range(199),
      '(199 is missing)',
    ],
    ['not.arrayContaining', expect.not.arrayContaining([150]), range(200), '(found at [150]: 150)'],
    [
      'arrayOf',
      arrayOf(expect.objectContaining({ customer: order('Rome').customer })),
      oneMoved,
      `x[300]${CITY}`,
    ],
  ])('under %s', (_, expected, actual, part) => {
    expect(verdict(expected, actual)).toContain(part);
  });

  test.each<[string, unknown]>([
    ['contains', arg.contains('id = 1')],
    ['contains, where only the end agrees', arg.contains('3 AND a AND a')],
    ['contains, with a long part', arg.contains(sql.slice(400, 900).replace('= 2', '= 1'))],
    ['matches', arg.matches(/WHERE id = 1\b/)],
    ['not', arg.not(arg.matches(/id = \d/))],
    ['stringContaining', expect.stringContaining('id = 1')],
    ['stringMatching', expect.stringMatching(/^SELECT .* WHERE id = 1/)],
    ['not.stringContaining', expect.not.stringContaining('WHERE')],
    ['objectContaining', expect.objectContaining({ sql: expect.stringContaining('id = 1') })],
  ])('deep in a long string, under %s', (name, expected) => {
    const text = verdict(expected, name === 'objectContaining' ? { sql } : sql);
    expect(text).toContain('WHERE id = 2');
    expect(text.length).toBeLessThan(500);
  });

  test('at both ends of a long string in which nothing is near', () => {
    expect(verdict(arg.contains('zzz'), `<${'a'.repeat(5000)}>`)).toBe(
      `x: expected contains("zzz"), received "<${'a'.repeat(299)}"…"${'a'.repeat(299)}>"`,
    );
  });

  test('at the end of many nested Sets', () => {
    const sets = (leaf: string) => nest(7, order(leaf), (inner) => set(...orders(9), inner));
    expect(verdict(sets('Rome'), sets('Oslo'))).toContain(CITY);
  });

  test('a cycle of Sets ends the search', () => {
    const loop = (id: number) => {
      const members = set();
      return members.add({ members, id });
    };
    expect(verdict(loop(1), loop(2))).toMatch(/^x: expected Set .{100,3200}$/);
  });

  test('a search that fails leaves the plain message', () => {
    let calls = 0;
    const once = arg.that(() => {
      if (calls++ > 0) throw new Error('again');
      return false;
    }, 'once');
    expect(verdict(arg.unordered([once]), [order('Oslo')])).toMatch(
      /\(no element is left for that\(once\)\)$/,
    );
  });
});

describe('data comes before closures', () => {
  class Task {
    run = () => {};
    constructor(readonly id: number) {}
  }
  const task = (id: number) => ({ run() {}, id });

  test.each<[string, unknown, unknown]>([
    ['a literal', task(1), task(2)],
    ['an instance', new Task(1), new Task(2)],
    ['partial', arg.partial(task(1)), task(2)],
    ['unordered', arg.unordered([task(1)]), [task(2)]],
    ['objectContaining', expect.objectContaining(task(1)), task(2)],
    [
      'a value beside a promise',
      { done: Promise.resolve(), id: 1 },
      { done: Promise.resolve(), id: 2 },
    ],
  ])('in %s', (_, expected, actual) => {
    expect(verdict(expected, actual)).toContain('.id: expected 1, received 2');
  });

  test('which are named when nothing else differs', () => {
    const withNot = (run: () => void) => ({ run, other: arg.not(() => {}) });
    expect(
      verdict(
        withNot(function a() {}),
        { run: function b() {}, other() {} },
      ),
    ).toBe(
      'x.run: expected [function a], received [function b] (functions are compared by identity)',
    );
  });
});

describe('a description in depth', () => {
  const ring = { id: 1, next: {} };
  ring.next = ring;

  test.each<[string, unknown]>([
    ['{ a: [{ b: { c: 1 } }] }', { a: [{ b: { c: 1 } }] }],
    ['{ id: 1, next: <cycle> }', ring],
    ['Money { currency: "EUR", cents: 5 }', new Money('EUR', 5)],
    ['HttpError("failed") { status: 404 }', new HttpError(404)],
    ['Error("a") { cause: Error("b") }', new Error('a', { cause: new Error('b') })],
  ])('%s', (description, value) => {
    expect(describeInDepth(value)).toBe(description);
  });

  test('is bounded', () => {
    const wide = nest(50, 'leaf', (part) => range(1000, () => part));
    expect(describeInDepth(wide)).toMatch(/^.{1000,2001}$/);
    expect(describeInDepth(nest(100_000, 1))).toMatch(/^(\{ next: ){11}…( \}){11}$/);
  });
});
