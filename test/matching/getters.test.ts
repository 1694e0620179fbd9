import { arg, calls } from 'traitmock';
import { hiding, Money } from './samples';
import { matches, range, verdict } from './support';

/** @mockable */
export interface Counter {
  count(): number;
}

describe('getters that are no evidence', () => {
  let reads = 0;

  test('one that calls a mock makes no call on it', () => {
    class Report {
      constructor(readonly counter: Counter) {}
      get size() {
        return this.counter.count();
      }
      toString() {
        return `${this.size} rows`;
      }
    }
    const counter = new CounterMock();
    counter.expect_count().returns(3);
    expect(verdict(new Report(counter), new Report(counter))).toBe('match');
    expect(verdict(1, new Report(counter))).toBe(
      'x: expected 1, received Report { counter: CounterMock }',
    );
    expect(calls(counter, 'count')).toEqual([]);
    expect(new Report(counter).size).toBe(3);
  });

  test.each<[string, object]>([
    [
      'throws',
      {
        get a() {
          throw new Error('closed');
        },
      },
    ],
    [
      'counts its reads',
      {
        get a() {
          return reads++;
        },
      },
    ],
    [
      'makes a closure',
      {
        get a() {
          return () => {};
        },
      },
    ],
    [
      'rejects',
      {
        get a() {
          return Promise.reject(new Error('closed'));
        },
      },
    ],
    [
      'returns its object',
      {
        get a() {
          return this;
        },
        get b() {
          return [this];
        },
      },
    ],
    [
      'makes a Set of new instances without end',
      {
        get a() {
          return new Set([
            Object.create(Object.getPrototypeOf(this), { id: { value: 1, enumerable: true } }),
          ]);
        },
      },
    ],
  ])('one that %s', (_, members) => {
    const make = hiding(() => members, { id: 1 });
    expect(verdict(make(1), make(2))).toBe('match');
  });

  test('one that advances a field leaves it as it was', () => {
    class Sequence {
      last = 0;
      get next() {
        return ++this.last;
      }
    }
    const [expected, actual] = [new Sequence(), new Sequence()];
    expect([matches(expected, actual), matches(expected, new Sequence())]).toEqual([true, true]);
    expect([expected.last, actual.last]).toEqual([0, 0]);
  });

  test('a cache that a comparison filled makes no difference to the next', () => {
    class Name {
      upper?: string;
      constructor(readonly text: string) {}
      get loud() {
        return (this.upper ??= this.text.toUpperCase());
      }
    }
    const names = () =>
      range(40, (n) => Object.assign(new Name(''), { upper: undefined }, { text: `n${n}` }));
    const expected = arg.unordered(names());
    expect([1, 2].map(() => matches(expected, names().reverse()))).toEqual([true, true]);
  });
});

describe('a matcher among the fields', () => {
  class User {
    constructor(
      readonly id: unknown,
      readonly name: string,
    ) {}
    get label() {
      return `${this.id}: ${this.name}`;
    }
    get key() {
      return this.id;
    }
    toJSON() {
      return this.label;
    }
    equals(other: User) {
      return this.id === other.id;
    }
  }

  test('is not overruled by what is worked out from them', () => {
    const id = arg.capture();
    expect(verdict(new User(id, 'Jane'), new User(7, 'Jane'))).toBe('match');
    expect(id.values).toEqual([7]);
    expect(verdict(new User(arg.any(), 'Jane'), new User(7, 'Joe'))).toBe(
      'x.name: expected "Jane", received "Joe"',
    );
  });

  test('does not free the hidden state', () => {
    const price = new Money(arg.any() as never, 1);
    expect(verdict(price, new Money('EUR', 1))).toBe('match');
    expect(verdict(price, new Money('EUR', 2))).toBe('x.cents: expected 1, received 2');
  });
});
