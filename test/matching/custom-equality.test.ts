import { arg, defineEquality } from 'traitmock';
import { map, set } from './samples';
import { faultOf, matches, range, verdict } from './support';
import { equalities } from '../../runtime/matching/custom-equality';

// The mutation run has one process for all files.
afterEach(() => ['Blob', 'Date'].forEach((name) => equalities.delete(name)));

/** A class of its own for each test, since a rule holds for the rest of the file. */
function emailClass() {
  return class Email {
    constructor(readonly text: string) {}
  };
}
const alike = (a: { text: string }, b: { text: string }) =>
  a.text.toLowerCase() === b.text.toLowerCase();

describe.each<[string, (type: ReturnType<typeof emailClass>, equals: typeof alike) => void]>([
  ['the function given to defineEquality()', defineEquality],
  [
    "the runner's equality tester",
    (type, equals) =>
      (expect as unknown as { addEqualityTesters(testers: unknown[]): void }).addEqualityTesters([
        (a: unknown, b: unknown) =>
          a instanceof type && b instanceof type ? equals(a, b) : undefined,
      ]),
  ],
])('%s', (source, define) => {
  const Email = emailClass();
  define(Email, alike);

  test('decides, and is named when it says no', () => {
    expect(verdict({ to: new Email('A') }, { to: new Email('a') })).toBe('match');
    expect(matches(arg.not(new Email('A')), new Email('a'))).toBe(false);
    expect(verdict(new Email('a'), new Email('b'))).toBe(
      `x: expected Email { text: "a" }, received Email { text: "b" } (${source} says that they differ)`,
    );
  });

  test('covers a subclass, but not two classes', () => {
    class Work extends Email {}
    expect(matches(new Work('A'), new Work('a'))).toBe(true);
    expect(verdict(new Email('a'), new Work('a'))).toContain('different classes');
  });

  test('holds in lists long enough to be indexed', () => {
    const upper = range(40, (n) => new Email(`A${n}`));
    const lower = range(40, (n) => new Email(`a${n}`)).reverse();
    const rows = (emails: unknown[]) => emails.map((to) => ({ to }));
    const keyed = (emails: unknown[]) => map(...emails.map((to): [unknown, unknown] => [to, 1]));
    expect(matches(set(...upper), set(...lower))).toBe(true);
    expect(matches(arg.unordered(rows(upper)), rows(lower))).toBe(true);
    expect(matches(keyed(upper), keyed(lower))).toBe(true);
    expect(matches(keyed(upper), keyed(lower.with(0, new Email('b'))))).toBe(false);
  });

  test("is not overruled by the owner's getter", () => {
    class Letter {
      constructor(readonly to: { text: string }) {}
      get header() {
        return `To: ${this.to.text}`;
      }
    }
    expect(verdict(new Letter(new Email('A')), new Letter(new Email('a')))).toBe('match');
  });

  test.each<[string, () => unknown]>([
    [
      'threw Error("no")',
      () => {
        throw new Error('no');
      },
    ],
    ['returned Promise {…}', () => Promise.reject(new Error('no'))],
  ])('gives no verdict if it %s', (outcome, equals) => {
    const Broken = emailClass();
    define(Broken, equals as never);
    expect(faultOf(arg.not(new Broken('a')), new Broken('a')).message).toBe(
      `When comparing two instances of Email, ${source} ${outcome}. Make it return true or false.`,
    );
  });
});

describe('defineEquality', () => {
  test('goes by the nearest class, and by the latest rule for it', () => {
    const Email = emailClass();
    class Strict extends Email {}
    defineEquality(Strict, () => true);
    defineEquality(Strict, (a, b) => a.text === b.text);
    defineEquality(Email, alike);
    expect(matches(new Strict('A'), new Strict('a'))).toBe(false);
  });

  test('comes before built-in rules, in any realm', () => {
    defineEquality(Blob, (a, b) => a.size === b.size);
    defineEquality(Date, (a, b) => Math.abs(+a - +b) < 1000);
    const files = () => set(...range(20, (n) => new File(['a'.repeat(n)], 'a.txt')));
    const dates = (offset: number) => range(20, (n) => new Date(n * 5000 + offset));
    expect(matches(files(), files())).toBe(true);
    expect(matches(arg.unordered(structuredClone(dates(0))), dates(1).reverse())).toBe(true);
  });

  test('covers a subclass of Array', () => {
    class Bag extends Array<number> {}
    defineEquality(Bag, (a, b) => `${a.toSorted()}` === `${b.toSorted()}`);
    expect([matches(Bag.of(1, 2), Bag.of(2, 1)), matches([1, 2], [2, 1])]).toEqual([true, false]);
  });

  test('is seen by another copy of the runtime', () => {
    const Email = emailClass();
    jest.resetModules();
    jest.requireActual('../../runtime/matching/define-equality').defineEquality(Email, alike);
    expect(matches(new Email('A'), new Email('a'))).toBe(true);
  });

  test('takes no forgotten return for a no', () => {
    const Email = emailClass();
    defineEquality(Email, (() => {}) as never);
    expect(faultOf(new Email('a'), new Email('a')).message).toContain('returned nothing');
  });

  test.each<[unknown, unknown, string]>([
    [undefined, alike, 'a class first, but received undefined'],
    [alike, alike, 'a class first, but received [function alike]'],
    [
      Object,
      alike,
      'a narrower class (defineMatcher() can judge any value), but received [function Object]',
    ],
    [URL, undefined, 'a function after the class, but received undefined'],
  ])('refuses bad input %#', (type, equals, needs) => {
    expect(() => defineEquality(type as never, equals as never)).toThrow(
      `defineEquality() needs ${needs}.`,
    );
  });
});

test('a tester can compare parts with this.equals, and leave itself out', () => {
  class Box {
    constructor(
      readonly content: unknown,
      readonly label = '',
    ) {}
  }
  type Context = { equals(a: unknown, b: unknown, testers?: unknown[]): boolean };
  function byContent(this: Context, a: unknown, b: unknown, testers: unknown[]) {
    if (!(a instanceof Box && b instanceof Box)) return undefined;
    return this.equals(a, b) || this.equals(a.content, b.content, testers);
  }
  (expect as unknown as { addEqualityTesters(testers: unknown[]): void }).addEqualityTesters([
    byContent,
  ]);
  expect(matches(new Box(new Box(1, 'a')), new Box(new Box(1, 'b')))).toBe(true);
  expect(matches(new Box(new Box(1)), new Box(new Box(2)))).toBe(false);
});
