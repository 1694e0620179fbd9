import { already, arg, calls, spy } from 'traitmock';
import { errorsOfTest, failure, kindsOfTest, message, suite, text } from './support';
import { DoorMock } from './types';

class Base {
  static zone(): string {
    return 'UTC';
  }
  tax(): number {
    return 1;
  }
}

class Cart extends Base {
  static now(): number {
    return 1000;
  }
  static stamp(): string {
    return `${this.now()} ${Cart.zone()}`;
  }
  #prices = [2, 3];
  label = 'cart';
  get size(): number {
    return this.#prices.length;
  }
  add(price: number): void {
    this.#prices.push(price);
  }
  net(): number {
    return this.#prices.reduce((sum, price) => sum + price);
  }
  total(): number {
    return this.net() + this.tax();
  }
}

test("sees an object's calls to itself, and runs the real members otherwise", () => {
  const cart = new Cart();
  const spied = spy(cart);
  spied.expect_tax().returns(10).times(2);
  cart.add(5);
  expect([cart.total(), spied.total()]).toEqual([20, 20]);
  already(spied).expect_add(5);
  expect(spied).toBeInstanceOf(Cart);
});

test('sees statics, inherited ones too, and leaves the base class alone', () => {
  spy(Cart).allow_now().returns(0);
  spy(Cart).allow_zone().returns('CET');
  expect([Cart.stamp(), Base.zone()]).toEqual(['0 CET', 'UTC']);
});

test('on a prototype, sees every instance, each with its own state', () => {
  spy(Cart.prototype).expect_add(arg.any()).times(2);
  const [a, b] = [new Cart(), new Cart()];
  a.add(1);
  b.add(2);
  expect([a.net(), b.net()]).toEqual([6, 7]);
});

test('works on built-in objects', () => {
  spy(Date).allow_now().returns(0);
  spy(Math).allow_random().returns(0.5);
  expect([Date.now(), Math.random(), Math.max(1, 2), Date.UTC(1970, 0)]).toEqual([0, 0.5, 2, 0]);
});

test('fails for an unmet expectation and a forbidden call', () => {
  const errors = errorsOfTest(() => {
    const cart = new Cart();
    spy(cart).expect_add(1);
    spy(cart).expect_tax().never();
    cart.add(2);
    cart.total();
  });
  expect(errors.map(text)).toEqual([
    expect.stringMatching(/^Cart.tax\(\) must never be called/),
    expect.stringMatching(/^Cart.add\(1\) was expected once[^]*argument 1: expected 1, received 2/),
  ]);
});

test('a strict one fails what nothing matches', () => {
  const cart = new Cart();
  spy(cart, { strict: true }).allow_add(...([] as unknown as [number]));
  cart.add(4);
  expect(message(() => cart.net())).toMatch(/^Cart.net\(\) was not expected/);
});

test('sees a field or an accessor once something is set on it', () => {
  const cart = new Cart();
  const spied = spy(cart);
  expect(message(() => calls(spied, 'label'))).toContain('The spy has not seen Cart.label');
  spied.allow_get_size().returns(9);
  spied.expect_set_label('basket');
  cart.label = 'basket';
  expect([cart.size, cart.label]).toEqual([9, 'basket']);
});

test('is undone when its test ends, and keeps what was written', () => {
  const cart = new Cart();
  const before = [Cart, Cart.prototype].map(Object.getOwnPropertyDescriptors);
  errorsOfTest(() => {
    [Cart, Cart.prototype].forEach((real) => spy(real));
    spy(cart).allow_get_label().returns('other');
    spy(cart).allow_get_size().returns(0);
    cart.label = 'written';
  });
  expect([Cart, Cart.prototype].map(Object.getOwnPropertyDescriptors)).toEqual(before);
  expect(Object.getOwnPropertyDescriptors(cart)).toEqual({
    label: { value: 'written', writable: true, enumerable: true, configurable: true },
  });
});

test('using undoes and verifies it', () => {
  const error = failure(() => {
    using clock = spy(Cart);
    clock.expect_now().returns(0);
  });
  expect([error.kind, Cart.now()]).toEqual(['unmet-expectation', 1000]);
});

test('one that has been undone keeps its calls, and takes no more set-up', () => {
  const clock = spy(Cart);
  Cart.now();
  clock[Symbol.dispose]();
  already(clock).expect_now();
  expect(message(() => clock.expect_now().never())).toBe(
    'The spy on Cart has been undone. Call spy() again.',
  );
});

test('concurrent tests each have their own, whichever ends first', () => {
  const all = suite();
  const [a, b, c] = [all.test('a'), all.test('b'), all.test('c')];
  a.run(() => spy(Cart).allow_now().returns(1));
  b.run(() => spy(Cart).allow_now().returns(2));
  expect([a, b, c].map((each) => each.run(() => Cart.now()))).toEqual([1, 2, 1000]);
  a.end();
  expect(b.run(() => Cart.now())).toBe(2);
  b.end();
  expect(Cart.now.toString()).toContain('1000');
});

test("a test adds to its suite's spy, for itself alone", () => {
  const all = suite();
  all.run(() => spy(Cart).allow_now().returns(0));
  const [a, b] = [all.test('a'), all.test('b')];
  a.run(() => spy(Cart).allow_zone().returns('CET'));
  expect([a, b].map((each) => each.run(() => Cart.stamp()))).toEqual(['0 CET', '0 UTC']);
  all.end();
});

test('does not change what an object equals or shows', () => {
  const kinds = kindsOfTest(() => {
    const cart = new Cart();
    spy(cart);
    expect(cart).toStrictEqual(new Cart());
    expect([cart.add.name, cart.add.length]).toEqual(['add', 1]);
  });
  expect(kinds).toEqual([]);
});

test("using in a test leaves the suite's spy to the next test", () => {
  const all = suite();
  all.run(() => spy(Cart).expect_zone().never());
  const [a, b] = [all.test('a'), all.test('b')];
  a.run(() => {
    {
      using clock = spy(Cart);
      clock.allow_now().returns(0);
    }
    expect(Cart.now()).toBe(1000);
  });
  expect(b.run(() => failure(() => Cart.zone())).kind).toBe('forbidden-call');
  all.end();
});

test('does not hide a later spy on the prototype or the base class', () => {
  const cart = new Cart();
  [cart, Cart].forEach((real) => spy(real));
  spy(Cart.prototype).expect_tax().never();
  spy(Base).expect_zone().never();
  expect(message(() => cart.tax())).toMatch(/^Cart.tax\(\) must never be called/);
  expect(message(() => Cart.zone())).toMatch(/^Base.zone\(\) must never be called/);
});

test('a member that is assigned meanwhile stays assigned, and fails what was expected of it', () => {
  const logger = { error() {}, info() {} };
  const assigned = () => {};
  const errors = errorsOfTest(() => {
    spy(logger).expect_error().never();
    logger.error = logger.info = assigned;
  });
  expect(errors.map(text)).toEqual([
    expect.stringMatching(/^The spy no longer sees Object.error\(…\), because something else/),
  ]);
  expect(logger).toEqual({ error: assigned, info: assigned });
});

test("does not bring back a runner's stub that was removed", () => {
  const clock = { now: () => 1 };
  errorsOfTest(() => {
    const stub = jest.spyOn(clock, 'now').mockReturnValue(2);
    spy(clock);
    stub.mockRestore();
  });
  expect(clock.now()).toBe(1);
});

test('leaves alone a class that is written as a function', () => {
  function Legacy() {}
  Legacy.prototype.run = () => {};
  const module = { Legacy, helper() {} };
  spy(module);
  expect(module.Legacy).toBe(Legacy);
});

test('of what import * gives for a CommonJS module, sees the module itself or refuses', () => {
  const module = { send() {} };
  const readingThrough = () => ({
    default: module,
    get send() {
      return module.send;
    },
  });
  expect(message(() => spy({ ...module, default: module }))).toContain(
    'a copy, which other files do not use. Mock the module instead',
  );
  spy(readingThrough()).expect_send().never();
  expect(failure(() => readingThrough().send()).kind).toBe('forbidden-call');
});

test('of a mock is that mock', () => {
  const door = new DoorMock();
  expect(spy(door)).toBe(door);
});

test.each<[() => unknown, string]>([
  [() => spy(7 as never), 'spy() needs an object or a class, but got 7.'],
  [() => already(spy(new Cart())), 'This spy on Cart is new, so it has seen no call.'],
  [() => spy(() => {}), 'tag the function with @mockable and install its mock'],
  [() => spy(Object.freeze(new Cart())), 'its methods cannot be replaced: it is frozen'],
  [
    () => spy(Object.defineProperty({ id: 1 }, 'id', { configurable: false })).allow_get_id(),
    'Object.id cannot be spied on, because it cannot be replaced.',
  ],
  [() => [spy(Cart), spy(Cart, { strict: true })], 'its option "strict" cannot change'],
  [() => spy(Cart, { lenient: true } as never), 'spy() has no option "lenient"'],
])('misuse is refused: %#', (misuse, expected) => {
  expect(message(misuse)).toContain(expected);
});
