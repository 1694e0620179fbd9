import { arg } from 'traitmock';
import { copyValue } from '../../runtime/matching/copy';
import { describeInDepth, describeValue } from '../../runtime/matching/describe';
import { hiding, key, Money, Secret } from './samples';
import { matches, nest, verdict } from './support';

const IDENTITY = 'without defineEquality(), Sample shows no state';

describe('hidden state', () => {
  const tagged = { tag: 'a' };

  test.each<[string, (state: number) => unknown, string]>([
    ['a getter', (n) => new Money('EUR', n), 'x.cents: expected 1, received 2'],
    [
      'an inherited getter',
      (
        (Sub) => (n: number) =>
          new Sub('EUR', n)
      )(class extends Money {}),
      'x.cents: expected 1, received 2',
    ],
    [
      'a getter that makes its result',
      hiding(
        (of) => ({
          get all() {
            return [{ price: new Money('EUR', of(this)) }];
          },
        }),
        tagged,
      ),
      'x.all[0].price.cents: expected 1, received 2',
    ],
    [
      "an instance's own getter",
      (
        (make) => (n: number) =>
          Object.defineProperty(make(0), 'size', { get: () => n })
      )(hiding(() => ({}), tagged)),
      'x.size: expected 1, received 2',
    ],
    [
      'a symbol key',
      (
        (make) => (n: number) =>
          Object.assign(make(0), { [key]: n })
      )(hiding(() => ({}))),
      'x[Symbol(key)]: expected 1, received 2',
    ],
    [
      'toJSON',
      hiding((of) => ({
        toJSON() {
          return { n: of(this) };
        },
      })),
      'x.toJSON().n: expected 1, received 2',
    ],
    [
      'valueOf',
      hiding((of) => ({
        valueOf() {
          return of(this);
        },
      })),
      'x: expected Sample(1), received Sample(2)',
    ],
    [
      'equals',
      hiding((of) => ({
        equals(other: unknown) {
          return of(this) === of(other);
        },
      })),
      'x: expected Sample {}, received Sample {} (their equals() says that they differ)',
    ],
    [
      'toString, beside a field',
      hiding(
        (of) => ({
          toString() {
            return `#${of(this)}`;
          },
        }),
        tagged,
      ),
      'x.toString(): expected "#1", received "#2" (in Sample(#1) and Sample(#2))',
    ],
    [
      "an Error's getter",
      (
        (Coded) => (n: number) =>
          new Coded(n)
      )(
        class extends Error {
          #code: number;
          constructor(code: number) {
            super('failed');
            this.#code = code;
          }
          get code() {
            return this.#code;
          }
          toJSON() {
            return { stack: this.stack };
          }
        },
      ),
      'x.code: expected 1, received 2',
    ],
  ])('is compared through %s', (_, make, explanation) => {
    const one = make(1);
    expect(verdict(one, make(1))).toBe('match');
    expect(verdict(one, make(2))).toBe(explanation);
    expect(verdict(copyValue(one), make(2))).toBe(explanation);
  });

  test.each<[string, (state: number) => unknown]>([
    [
      'a getter alone',
      hiding((of) => ({
        get n() {
          return of(this);
        },
      })),
    ],
    ['toString alone', hiding(() => ({ toString: () => 'sample' }))],
    ['an empty toJSON', hiding(() => ({ toJSON: () => ({}) }))],
    [
      'a toJSON that throws',
      hiding(() => ({
        toJSON() {
          throw new Error('no');
        },
      })),
    ],
    [
      'a valueOf that returns the object',
      hiding(() => ({
        valueOf() {
          return this;
        },
      })),
    ],
    [
      'an equals that builds a query',
      hiding(() => ({
        equals() {
          return this;
        },
      })),
    ],
  ])('%s does not vouch for it', (_, make) => {
    expect(verdict(make(1), make(1))).toContain(IDENTITY);
  });

  test('a getter that differs is named before identity is', () => {
    expect(verdict(new Secret(1), new Secret(2))).toBe('x.value: expected 1, received 2');
  });

  test('an equals that agrees does not outweigh a field', () => {
    const make = hiding(() => ({ equals: () => true }));
    const named = (name: string) => Object.assign(make(0), { name });
    expect(verdict(named('a'), named('b'))).toBe('x.name: expected "a", received "b"');
  });

  test('is followed through any depth of getters', () => {
    class Link {
      kind = 'link';
      #next: unknown;
      constructor(next: unknown) {
        this.#next = next;
      }
      get next() {
        return [this.#next];
      }
    }
    const chain = (leaf: number) => nest(500, leaf, (next) => new Link(next));
    expect([matches(chain(1), chain(1)), matches(chain(1), chain(2))]).toEqual([true, false]);
  });
});

describe('an instance that prints itself', () => {
  class Version {
    constructor(
      readonly major: number,
      readonly note = '',
    ) {}
    toString() {
      return `v${this.major}`;
    }
  }

  test('is shown so, and in depth with its fields', () => {
    expect(describeValue({ at: new Version(1) })).toBe('{ at: Version(v1) }');
    expect(describeInDepth(new Version(1))).toBe('Version(v1) { major: 1, note: "" }');
  });

  test('still shows a difference that its text hides', () => {
    expect(verdict(new Version(1, 'a'), new Version(1, 'b'))).toBe(
      'x.note: expected "a", received "b"',
    );
  });

  test('is shown by its fields if that fails', () => {
    const make = hiding(
      () => ({
        toString() {
          throw new Error('no');
        },
      }),
      { id: 1 },
    );
    expect(describeValue(make(1))).toBe('Sample { id: 1 }');
  });
});

test('a field that equals compares by identity keeps its owner from being copied', () => {
  class Price {
    constructor(readonly currency: { code: string }) {}
    equals(other: Price) {
      return this.currency === other.currency;
    }
  }
  const order = { price: new Price({ code: 'EUR' }), lines: [1] };
  const copy = copyValue(order) as typeof order;
  expect([matches(copy, order), copy.price === order.price, copy.lines === order.lines]).toEqual([
    true,
    true,
    false,
  ]);
});

describe('arg.instanceOf with fields', () => {
  const euros = arg.instanceOf(Money, { currency: 'EUR', negated: { cents: arg.lt(0) } });

  test('asks for the class and the fields, getters included', () => {
    expect(verdict(euros, new Money('EUR', 1))).toBe('match');
    expect(verdict(euros, new Money('EUR', -1))).toBe(
      'x.negated.cents: expected lt(0), received 1',
    );
    expect(verdict(arg.instanceOf(Money, { cents: 1 }), { cents: 1 })).toBe(
      'x: expected instanceOf(Money, { cents: 1 }), received { cents: 1 }',
    );
  });

  test('fills captures, and copies its fields', () => {
    const fields = { currency: 'EUR', cents: arg.capture<number>() };
    const copy = copyValue(arg.instanceOf(Money, fields));
    fields.currency = 'USD';
    expect(verdict(copy, new Money('EUR', 5))).toBe('match');
    expect(fields.cents.values).toEqual([5]);
  });

  test.each([[null], ['EUR'], [arg.any()], [new Money('EUR', 1)]])('refuses %p', (fields) => {
    expect(() => arg.instanceOf(Money, fields as never)).toThrow(
      /^arg.instanceOf\(\) needs an object literal after the class, but received /,
    );
  });
});
