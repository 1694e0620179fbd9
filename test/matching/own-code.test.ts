import { arg } from 'traitmock';
import { describeInDepth } from '../../runtime/matching/describe';
import { Money } from './samples';
import { matches, range, verdict } from './support';

/** Private state in a base class makes a comparison run the getters. */
class Coded {
  id = 1;
  #code: number;
  constructor(code = 1) {
    this.#code = code;
  }
  get code() {
    return this.#code;
  }
}

describe("a value's own code", () => {
  test('is not run where the fields are all the state, or differ', () => {
    const run = jest.fn();
    class Open {
      constructor(readonly id: number) {}
      get size() {
        return run();
      }
      toJSON() {
        return run();
      }
      equals() {
        return run();
      }
    }
    class Closed extends Coded {
      get size() {
        return run();
      }
    }
    const list = () => range(40, (n) => new Open(n));
    expect(matches(arg.unordered(list()), list().reverse())).toBe(true);
    expect(matches(new Open(1), new Open(2))).toBe(false);
    expect(matches(new Closed(), Object.assign(new Closed(), { id: 2 }))).toBe(false);
    expect(run).not.toHaveBeenCalled();
  });

  test('is run where it alone shows the hidden state of a field', () => {
    class Amount {
      unit = 'g';
      #n: number;
      constructor(n: number) {
        this.#n = n;
      }
      read() {
        return this.#n;
      }
    }
    class Parcel {
      constructor(readonly amount: Amount) {}
      get weight() {
        return this.amount.read();
      }
    }
    const make = (n: number) => new Parcel(new Amount(n));
    expect(verdict(make(1), make(1))).toBe('match');
    expect(verdict(make(1), make(2))).toBe('x.weight: expected 1, received 2');
  });
});

class Lazy extends Coded {
  declare cache?: number;
  declare closure?: () => void;
  declare kept?: Lazy;
  get size() {
    return (this.cache ??= 2);
  }
  get run() {
    return (this.closure ??= () => {});
  }
  get child(): Lazy {
    return (this.kept ??= new Lazy(this.code));
  }
}
class Busy extends Coded {
  inner = { items: [2, 1], seen: new Set<number>(), memo: new Map([['a', 1]]) };
  get first() {
    this.inner.seen.add(1);
    this.inner.memo.delete('a');
    return this.inner.items.shift();
  }
}
class Query extends Coded {
  conditions: unknown[] = [];
  equals(value: unknown) {
    this.conditions.push(value);
    return this;
  }
}
class Filter extends Query {
  override equals(value: unknown) {
    this.conditions.push(value);
    return this.conditions as never;
  }
}
class Handler extends Coded {
  #run?: () => void;
  #bound = this.handle.bind(this);
  get run() {
    return (this.#run ??= () => {});
  }
  get bound() {
    return this.#bound;
  }
  handle() {}
}

test.each([Lazy, Busy, Query, Filter, Handler])(
  'comparing and showing leave %p as it was',
  (Type) => {
    const [expected, equal, other] = [new Type(1), new Type(1), new Type(2)];
    expect(verdict(expected, equal)).toBe('match');
    expect(verdict(expected, other)).toBe('x.code: expected 1, received 2');
    describeInDepth(equal);
    for (const each of [expected, equal, other]) expect(each).toStrictEqual(new Type());
  },
);

test('code that would use up or add to private state is not run', () => {
  class Queue extends Coded {
    #items = [1, 2, 3];
    #tickets = 0;
    get next() {
      return this.#items.shift();
    }
    get taken() {
      return this.take();
    }
    get ticket() {
      return ++this.#tickets;
    }
    get drained() {
      return this.drain();
    }
    get last() {
      return [...this.#items].pop();
    }
    take() {
      return this.#items.pop();
    }
    drain() {
      return draining(() => this.take());
    }
    add(item: number) {
      this.#items.push(item);
    }
    equals(item: number) {
      return this.add(item);
    }
    state() {
      return [this.#tickets, ...this.#items];
    }
  }
  function* draining(take: () => unknown) {
    yield take();
  }
  const [expected, actual] = [new Queue(), new Queue()];
  expect(verdict(expected, actual)).toBe('match');
  describeInDepth(actual);
  expect([expected.state(), actual.state()]).toEqual(range(2, () => [0, 1, 2, 3]));
  actual.add(4);
  expect(verdict(expected, actual)).toBe('x.last: expected 3, received 4');
});

test('a field stays if the class notes privately that it has filled it', () => {
  class Once extends Coded {
    declare cache?: number;
    #isFilled = false;
    get size() {
      if (!this.#isFilled) this.cache = 2;
      this.#isFilled = true;
      return this.cache;
    }
  }
  const actual = new Once();
  expect(verdict(new Once(), actual)).toBe('match');
  expect(actual.size).toBe(2);
});

describe('an unstable part hides no other', () => {
  class Stamped {
    at = Math.random();
    constructor(readonly n: number) {}
  }
  function* endless(n: number) {
    for (;;) yield n;
  }

  test.each<[string, (n: number) => unknown]>([
    ['.n', (n) => ({ format: () => 1, n })],
    ['.a[0].n', (n) => ({ a: [{ at: Math.random(), n }] })],
    ['.price.cents', (n) => ({ ready: Promise.resolve(), price: new Money('EUR', n) })],
    ['.n', (n) => new Stamped(n)],
    ['.get("n")', (n) => new Map(Object.entries({ at: Math.random(), n }))],
    ['[0]', (n) => [n].values()],
    ['.items[0]', (n) => ({ items: new Set([n]).values() })],
    ['[0]', endless],
  ])('at %s (%#)', (path, result) => {
    class Viewed {
      id = 1;
      #n: number;
      constructor(n: number) {
        this.#n = n;
      }
      get view() {
        return result(this.#n);
      }
    }
    expect(verdict(new Viewed(1), new Viewed(1))).toBe('match');
    expect(verdict(new Viewed(1), new Viewed(2))).toBe(`x.view${path}: expected 1, received 2`);
  });

  test.each([Object, Error])('in the toJSON of a subclass of %p', (Base) => {
    class Failure extends (Base as ErrorConstructor) {
      id = 1;
      #n: number;
      constructor(n: number) {
        super();
        this.#n = n;
      }
      toJSON() {
        return { stack: this.stack, trace: this.stack?.split('\n'), at: Math.random(), n: this.#n };
      }
    }
    expect(verdict(new Failure(1), new Failure(1))).toBe('match');
    expect(verdict(new Failure(1), new Failure(2))).toBe('x.toJSON().n: expected 1, received 2');
  });

  test('a function or an iterator that was handed in counts, and is not used', () => {
    class Holder {
      id = 1;
      #held: unknown;
      constructor(held: unknown) {
        this.#held = held;
      }
      get held() {
        return this.#held;
      }
    }
    const items = [1].values();
    expect(matches(new Holder(() => 1), new Holder(() => 2))).toBe(false);
    expect(matches(new Holder(items), new Holder([2].values()))).toBe(false);
    expect([...items]).toEqual([1]);
  });
});
