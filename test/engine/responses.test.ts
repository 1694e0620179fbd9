import assert from 'node:assert';
import { arg, defineMock, type MockSpec } from 'traitmock';
import { errorsOfTest, failure, kindsOfTest, suite, swallow, text, topFrame } from './support';
import { DoorMock, jane, MathsMock, SettingsMock, UserStoreMock } from './types';

test('chained responses are used in turn, and the last repeats', async () => {
  const store = new UserStoreMock();
  const timeout = new Error('timeout');
  store.expect_load(7).times(3).rejects(timeout).resolves(jane);

  await expect(store.load(7)).rejects.toBe(timeout);
  await expect(store.load(7)).resolves.toBe(jane);
  await expect(store.load(7)).resolves.toBe(jane);
});

test('a response added after the last was used comes next', () => {
  const maths = new MathsMock();
  const next = maths.allow_next().returns(1);
  maths.next();
  maths.next();
  next.returns(2).returns(3);
  expect([maths.next(), maths.next()]).toEqual([2, 3]);
});

test('throws throws the very value, and the call counts', () => {
  const door = new DoorMock();
  const jammed = new Error('jammed');
  door.expect_open().throws(jammed);
  expect(() => door.open()).toThrow(jammed);
});

test('void and Promise<void> members need no response, and others do', async () => {
  const store = new UserStoreMock();
  store.expect_save(jane);
  store.expect_flush();
  store.expect_find(1);
  store.allow_load(1);

  expect(store.save(jane)).toBeUndefined();
  await expect(store.flush()).resolves.toBeUndefined();
  expect(failure(() => store.find(1)).kind).toBe('no-response');
  expect(failure(() => store.load(1)).kind).toBe('no-response');
});

test('an answer gets the arguments, and the receiver or else the mock as this', () => {
  const maths = new MathsMock();
  const receivers: unknown[] = [];
  maths.allow_add(arg.rest()).answers(function (this: unknown, a, b) {
    receivers.push(this);
    return a * b;
  });
  const { add } = maths;
  const other = {};

  expect([add(2, 3), add.call(other, 4, 5)]).toEqual([6, 20]);
  expect(receivers[0]).toBe(maths);
  expect(receivers[1]).toBe(other);
});

test("an answer's own error is no failure of the mock, but a misuse inside it is", () => {
  const kindsWhen = (answer: (door: DoorMock) => void) =>
    kindsOfTest(() => {
      const door = new DoorMock();
      door.expect_open().answers(() => answer(door));
      swallow(() => door.open());
    });

  expect(kindsWhen(() => JSON.parse('{'))).toEqual([]);
  expect(kindsWhen((door) => door.expect_close().times(-1))).toEqual(['usage']);
});

describe('an assertion that fails in an answer', () => {
  const lockWith = (check: (code: number) => void) => {
    const door = new DoorMock();
    door.expect_lock(arg.any()).answers(check);
    door.lock(2);
  };
  const chaiError = Object.assign(new Error('expected 2 to be 1'), { name: 'AssertionError' });
  const checks: [string, (code: number) => void][] = [
    ['Jest', (code) => expect(code).toBe(1)],
    ['node:assert', (code) => assert.equal(code, 1)],
    [
      'Chai',
      () => {
        throw Object.create(chaiError);
      },
    ],
  ];

  test.each(checks)('of %s fails the test though it is swallowed', (_name, check) => {
    const [error] = errorsOfTest(() => swallow(() => lockWith(check)));
    expect(error.kind).toBe('answer-error');
    expect(text(error)).toMatch(
      /^DoorMock.lock\(2\) could not be answered[^]*An assertion in the answer failed: [^]*\n\nThe call threw this error, but it did not reach the test.$/,
    );
    expect(topFrame(error)).toMatch(/^responses.test.ts:/);
  });

  test.each(checks)('of %s is shown once, as it is, when it reaches the test', (_name, check) => {
    expect(kindsOfTest(() => lockWith(check))).toEqual([undefined]);
  });

  test('counts once when it passes through two answers', () => {
    const [error] = errorsOfTest(() => swallow(() => lockWith(() => lockWith(checks[0][1]))));
    expect(error.message).toMatch(/^DoorMock.lock/);
  });

  test('counts in an async answer', async () => {
    const one = suite().test('one');
    const later = one.run(() => {
      const maths = new MathsMock();
      maths.expect_later().answers(async () => {
        expect(await Promise.resolve(2)).toBe(1);
        return 1;
      });
      return maths.later();
    });
    await expect(later).rejects.toThrow('toBe');
    expect(one.end().map((error) => error.kind)).toEqual(['answer-error']);
  });

  test('does not count when it is the node:assert of the code under test', () => {
    const error = new assert.AssertionError({ message: 'an invariant' });
    error.stack = 'AssertionError: an invariant\n    at run (/app/service.ts:1:1)';
    const run = () => {
      throw error;
    };
    expect(kindsOfTest(() => swallow(() => lockWith(run)))).toEqual([]);
  });

  test('may be a verification', () => {
    const owe = () => {
      using _opens = new DoorMock().expect_open();
    };
    expect(kindsOfTest(() => swallow(() => lockWith(owe)))).toEqual(['unmet-expectation']);
    expect(kindsOfTest(() => lockWith(owe))).toEqual(['unmet-expectation']);
  });
});

describe('answersFrom', () => {
  test('an array is copied, and its last element repeats', () => {
    const maths = new MathsMock();
    const values = [1, 2];
    maths.allow_next().answersFrom(values);
    values.push(3);
    expect([maths.next(), maths.next(), maths.next()]).toEqual([1, 2, 2]);
  });

  test('another iterable is read lazily, and running dry is a failure', () => {
    const maths = new MathsMock();
    const values = new Set([1]);
    maths.expect_next().answersFrom(values);
    values.add(2);
    expect([maths.next(), maths.next()]).toEqual([1, 2]);
    expect(failure(() => maths.next()).kind).toBe('out-of-answers');
  });

  test('a later response takes over from a dry iterable', () => {
    const maths = new MathsMock();
    maths
      .allow_next()
      .answersFrom(new Set([1, 2]))
      .returns(9);
    expect([1, 2, 3, 4].map(() => maths.next())).toEqual([1, 2, 9, 9]);
  });

  test('an allowance on an empty array has no answer', () => {
    const maths = new MathsMock();
    maths.allow_next().answersFrom([]);
    expect(failure(() => maths.next()).kind).toBe('out-of-answers');
  });

  test('an async member gets promises from plain values', async () => {
    const maths = new MathsMock();
    maths
      .allow_later()
      .answersFrom([1, Promise.resolve(2)])
      .answersFrom(new Set([3]));
    for (const value of [1, 2, 3]) await expect(maths.later()).resolves.toBe(value);
  });
});

describe('empty values', () => {
  type Made = new (options?: object) => { get(...args: unknown[]): unknown };
  const lenient = (member: object) =>
    new (defineMock<Made>({ name: 'M', members: [{ key: 'get', ...member }] } as MockSpec))({
      lenient: true,
    });

  test.each([
    ['void', undefined],
    ['undefined', undefined],
    ['null', null],
    ['number', 0],
    ['bigint', 0n],
    ['string', ''],
    ['boolean', false],
    ['array', []],
    ['object', {}],
    ['map', new Map()],
    ['set', new Set()],
    ['bytes', new Uint8Array()],
    ['buffer', Buffer.alloc(0)],
  ])('%s', async (returns, value) => {
    expect(lenient({ returns }).get()).toStrictEqual(value);
    await expect(lenient({ returns, async: true }).get()).resolves.toStrictEqual(value);
  });

  test('iterators are empty, and this is the mock', async () => {
    expect([...(lenient({ returns: 'iterator' }).get() as Iterable<unknown>)]).toEqual([]);
    const iterator = lenient({ returns: 'asyncIterator' }).get() as AsyncIterator<unknown>;
    await expect(iterator.next()).resolves.toEqual({ done: true, value: undefined });
    const chain = lenient({ returns: 'this' });
    expect(chain.get()).toBe(chain);
  });

  test('each is fresh', () => {
    const list = lenient({ returns: 'array' });
    expect(list.get()).not.toBe(list.get());
  });

  test('overloads are told apart by the number of arguments, and otherwise must agree', () => {
    const mock = lenient({
      overloads: [
        { params: [], returns: 'number' },
        { params: ['a'], returns: 'string' },
        { params: ['a', 'b?'], returns: 'string' },
        { params: ['a', 'b', 'c'], returns: 'string' },
        { params: ['a', 'b', 'c'], returns: 'null' },
        { params: ['a', 'b', 'c', 'd'], returns: 'null' },
        { params: ['a', 'b', 'c', 'd', '...e'], returns: 'null', async: true },
      ],
    });
    expect([mock.get(), mock.get(1), mock.get(1, 2)]).toEqual([0, '', '']);
    expect(failure(() => mock.get(1, 2, 3)).kind).toBe('no-default');
    expect(failure(() => mock.get(1, 2, 3, 4)).kind).toBe('no-default');
    expect(mock.get(1, 2, 3, 4, 5)).toBeInstanceOf(Promise);
  });

  test('returnsDefault follows the declared type, and says when it has none', () => {
    const store = new UserStoreMock();
    store.expect_find(1).returnsDefault();
    store.expect_current().returnsDefault();
    expect(store.find(1)).toBeUndefined();
    expect(failure(() => store.current()).kind).toBe('no-default');
  });
});

describe('the fallback', () => {
  class RealMaths {
    #count = 0;
    next() {
      return ++this.#count;
    }
  }

  test('is called with itself as this', () => {
    const maths = new MathsMock({ fallback: new RealMaths() });
    maths.expect_next().callsFallback().returns(0).callsFallback();
    expect([maths.next(), maths.next(), maths.next()]).toEqual([1, 0, 2]);
  });

  test('leaves the members that it lacks strict', () => {
    const maths = new MathsMock({ fallback: { factorial: undefined } });
    maths.expect_next().callsFallback();
    expect(failure(() => maths.add(1, 2)).kind).toBe('unexpected-call');
    expect(failure(() => maths.factorial(1)).kind).toBe('unexpected-call');
    expect(failure(() => maths.next()).kind).toBe('no-fallback');
  });

  test('serves reads and writes', () => {
    const real = { theme: 'dark' };
    const settings = new SettingsMock({ fallback: real });
    settings.theme = `${settings.theme}er`;
    expect(real.theme).toBe('darker');
    expect(failure(() => settings.version).kind).toBe('unexpected-call');
  });

  test('may be a proxy', () => {
    const proxy = new Proxy({}, { has: () => true, get: () => () => 5 });
    expect(new MathsMock({ fallback: proxy }).next()).toBe(5);
  });

  test('does not lend what it inherits from Object', () => {
    type Made = new (options: object) => object;
    const Named = defineMock<Made>({ name: 'Named', members: [{ key: 'toString' }] });
    expect(failure(() => new Named({ fallback: {} }).toString()).kind).toBe('unexpected-call');
    expect(new Named({ fallback: { toString: () => 'own' } }).toString()).toBe('own');
  });
});
