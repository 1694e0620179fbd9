import { arg, channel, configure, inOrder, MockError, verify } from 'traitmock';
import { errorsOfTest, failure, here, message, suite, swallow, text, topFrame } from './support';
import { DoorMock, GreeterMock, jane, MathsMock, SettingsMock, UserStoreMock } from './types';

const paris = { id: 7, address: { city: 'Paris' } };

describe('a failing call', () => {
  test('unexpected, with the closest expectation', () => {
    const store = new UserStoreMock();
    store.allow_find(7).returns(jane);
    store.allow_save({ id: 1, address: { city: 'Rome' } }, false);
    store.expect_save(jane, arg.any());
    store.find(7);

    const error = failure(() => store.save(paris, true));
    expect(text(error)).toBe(`UserStoreMock.save({ id: 7, address: {…} }, true) was not expected.

Closest expectation, set at HERE
  save({ id: 7, address: {…} }, any)   wanted once, called 0 times
  user.address.city: expected "London", received "Paris"

Earlier calls on this mock:
  1. find(7)`);
    expect([error.name, error.kind]).toEqual(['MockError', 'unexpected-call']);
    expect([error.actual, error.expected?.[0]]).toEqual([[paris, true], jane]);
  });

  test('unexpected, with nothing set', () => {
    expect(message(() => new DoorMock({ name: 'front' }).lock(1)))
      .toBe(`front.lock(1) was not expected.

Nothing is set for this member. Add expect_lock(…) or allow_lock(…) before the call.`);
  });

  test('unexpected reads and writes', () => {
    const settings = new SettingsMock();
    expect(message(() => settings.theme)).toBe(`SettingsMock.theme was not expected.

Nothing is set for this member. Add expect_get_theme() or allow_get_theme() before the call.

To read and write it freely, give it a value in the option props.`);

    settings.allow_set_theme('dark').named('night');
    expect(message(() => (settings.theme = 'light')))
      .toBe(`SettingsMock.theme = "light" was not expected.

Closest allowance "night", set at HERE
  theme = "dark"   allowed any number of times, called 0 times
  theme: expected "dark", received "light"

Earlier calls on this mock:
  1. theme`);
  });

  test('unexpected, after an allowance retired', () => {
    const door = new DoorMock();
    door.allow_open().atMost(1);
    door.open();
    expect(message(() => door.open())).toContain(`Closest allowance, set at HERE
  open()   allowed at most once, called once
  it matches, but has retired`);
  });

  test('of equally close entries, the one that still wants a call is shown', () => {
    const door = new DoorMock();
    door.expect_lock(1);
    door.expect_lock(2).anyTimes();
    const owed = door.expect_lock(3);
    door.expect_lock(4).atMost(1);
    door.lock(1);

    expect(message(() => door.lock(9))).toContain('code: expected 3');
    owed.remove();
    expect(message(() => door.lock(9))).toContain('code: expected 2');
  });

  test('a long history shows its end', () => {
    const door = new DoorMock();
    door.allow_lock(arg.any());
    for (let code = 1; code <= 30; code++) door.lock(code);
    const lines = [23, 24, 25, 26, 27, 28, 29, 30].map((code) => `  ${code}. lock(${code})`);
    expect(message(() => door.open()).split('\n\n')[2]).toBe(
      ['Earlier calls on this mock:', '  …', ...lines].join('\n'),
    );
  });

  test('forbidden', () => {
    const door = new DoorMock({ lenient: true });
    door.expect_open().never().named('stays shut');
    door.close();
    expect(message(() => door.open())).toBe(`DoorMock.open() must never be called.

Expectation "stays shut", set at HERE
  open()   wanted never, called 0 times

Earlier calls on this mock:
  1. close()`);
  });

  test('one too many', () => {
    const door = new DoorMock();
    door.expect_open();
    door.open();
    expect(message(() => door.open())).toBe(`DoorMock.open() was called too often: this is call 2.

Expectation, set at HERE
  open()   wanted once, called once

Earlier calls on this mock:
  1. open()`);
  });

  test('out of order', () => {
    const [door, greeter] = [new DoorMock(), new GreeterMock()];
    inOrder(
      door.expect_open(),
      [greeter.expect_log('in').named('entry'), door.expect_close()],
      door.expect_lock(1),
    );
    door.open();
    door.close();
    expect(message(() => door.lock(1))).toBe(`DoorMock.lock(1) was called out of order.

The order is:
  1. done    DoorMock.open()   wanted once, called once, set at HERE
  2. due     GreeterMock.log("in")   wanted once, called 0 times, "entry", set at HERE
             DoorMock.close()   wanted once, called once, set at HERE
  3. waiting DoorMock.lock(1)   wanted once, called 0 times, set at HERE
             ^ this call`);
  });

  test('late', () => {
    const early = suite().test('opens');
    const door = early.run(() => new DoorMock());
    early.end();
    expect(early.run(() => message(() => door.open()))).toBe(
      `DoorMock.open() was called after the test "opens" had ended.

Make that test wait for its background work, for instance with await satisfied(mock). Start work that serves several tests in beforeAll.`,
    );
  });

  test('no response', () => {
    const maths = new MathsMock();
    maths.expect_next();
    expect(message(() => maths.next())).toBe(`MathsMock.next() has no response.

Expectation, set at HERE
  next()   wanted once, called once

Only void and Promise<void> members need none. Add returns(…), resolves(…), answers(…) or returnsDefault().`);
  });

  test('no default', () => {
    const store = new UserStoreMock({ lenient: true });
    expect(message(() => store.current())).toBe(
      `UserStoreMock.current() has no default: its result type has no empty value.

A lenient mock cannot make one up. Set an expectation or an allowance with a response.`,
    );
    store.allow_current().returnsDefault();
    expect(message(() => store.current())).toBe(
      `UserStoreMock.current() has no default: its result type has no empty value.

Allowance, set at HERE
  current()   allowed any number of times, called once

Replace returnsDefault() with returns(…), resolves(…) or answers(…).`,
    );
  });

  test('no fallback', () => {
    const maths = new MathsMock();
    maths.expect_next().callsFallback();
    expect(message(() => maths.next())).toBe(`MathsMock.next() has no fallback to call.

Expectation, set at HERE
  next()   wanted once, called once

Give the mock a fallback option that has this member, or replace callsFallback().`);
  });

  test('out of answers', () => {
    const maths = new MathsMock();
    maths.expect_next().answersFrom(channel<number>());
    expect(message(() => maths.next())).toBe(
      `MathsMock.next() has no answer left: the source given to answersFrom ran dry.

Expectation, set at HERE
  next()   wanted any number of times, called once`,
    );
  });

  test('a condition that throws', () => {
    const door = new DoorMock({ lenient: true });
    const bug = new RangeError('no such code');
    door.expect_lock(1).where(() => {
      throw bug;
    });
    const error = failure(() => door.lock(1));
    expect(text(error)).toBe(`DoorMock.lock(1) could not be matched.

Expectation, set at HERE
  lock(1)   wanted once, called 0 times
  the where condition threw RangeError("no such code")`);
    expect([error.kind, error.cause]).toEqual(['matcher-error', bug]);
  });

  test('a condition that returns a promise', () => {
    const door = new DoorMock();
    door.allow_open().where((async () => false) as never);
    expect(message(() => door.open())).toContain(
      'the where condition returned a promise; return a boolean',
    );
  });

  test('a predicate that throws', () => {
    const door = new DoorMock();
    const bug = new Error('bug');
    const buggy = arg.that(() => {
      throw bug;
    });
    door.expect_lock(buggy);
    door.expect_lock(buggy);
    const error = failure(() => door.lock(1));
    expect([error.kind, error.cause]).toEqual(['matcher-error', bug]);
    expect(error.message).toMatch(/threw .*bug/);
    expect(message(() => verify(door))).toMatch(/Near misses:\n +lock\(1\)\n.*threw .*bug/);
  });
});

describe('verification', () => {
  test('unmet, with the calls that came instead', () => {
    const door = new DoorMock({ lenient: true });
    door.expect_lock(1).times(2);
    door.expect_lock(2);
    door.lock(1);
    door.lock(2);
    door.open();
    expect(message(() => verify(door)))
      .toBe(`DoorMock.lock(1) was expected 2 times, but was called once.

Expectation, set at HERE
  lock(1)   wanted 2 times, called once

Calls on this mock:
  1. lock(1)
  2. lock(2)
  3. open()`);
  });

  test('unmet, with the three nearest misses', () => {
    const maths = new MathsMock({ lenient: true });
    maths.expect_add(1, 2).returns(3);
    maths.add(8, 8);
    maths.add(1, 5);
    maths.add(9, 9);
    maths.add(6, 2);

    const error = failure(() => verify(maths));
    expect(text(error)).toBe(`MathsMock.add(1, 2) was expected once, but was never called.

Expectation, set at HERE
  add(1, 2)   wanted once, called 0 times

Near misses:
  add(1, 5)
    b: expected 2, received 5
  add(6, 2)
    a: expected 1, received 6
  add(8, 8)
    a: expected 1, received 8`);
    expect([error.actual, error.expected]).toEqual([
      [1, 5],
      [1, 2],
    ]);
  });

  test('unmet, because another expectation took the call', () => {
    const door = new DoorMock();
    door.expect_lock(arg.any());
    door.expect_lock(1);
    door.lock(1);
    const error = failure(() => verify(door));
    expect(text(error).split('\n\n')[2]).toBe(`Near misses:
  lock(1)
    was taken by lock(any), set at HERE, wanted once.`);
    expect(error.actual).toBeUndefined();
  });

  test('unmet, because its call failed', () => {
    const door = new DoorMock();
    door.expect_lock(arg.any()).never();
    door.expect_lock(1);
    swallow(() => door.lock(1));
    expect(message(() => verify(door))).toMatch(/lock\(1\)\n +failed when it came\.$/);
  });

  test("unmet, because the call came in the suite's set-up", () => {
    const all = suite();
    const door = all.run(() => new DoorMock({ lenient: true }));
    all.run(() => door.open());
    const one = all.test('one');
    one.run(() => door.expect_open());
    expect(text(one.end()[0])).toContain('came before the expectation was set');
  });

  test('unmet, on a mock that records nothing', () => {
    const door = new DoorMock({ record: false });
    door.expect_open();
    expect(message(() => verify(door)).split('\n\n')[2]).toBe(
      'Near misses are unknown, because the mock has record: false.',
    );
  });

  test('values left in a channel', () => {
    const advice = '\n\nCall discard() on what send returned if they need not be.';
    const leaving = (...values: number[]) =>
      message(() =>
        channel()
          .send(...values)
          .scope(Date),
      );
    expect(leaving(1)).toBe(`1 value sent to a channel at HERE was never used: 1${advice}`);
    expect(leaving(1, 2)).toBe(`2 values sent to a channel at HERE were never used: 1, 2${advice}`);
  });

  test('a swallowed failure and an unmet expectation together', () => {
    const [error] = errorsOfTest(() => {
      const door = new DoorMock();
      door.expect_close();
      swallow(() => door.open());
    });
    expect(error.kind).toBe('unexpected-call');
    expect(text(error)).toBe(`2 mock failures.

1) DoorMock.open() was not expected.

   Nothing is set for this member. Add expect_open(…) or allow_open(…) before the call.

   The call at HERE threw this error, but it did not reach the test.

2) DoorMock.close() was expected once, but was never called.

   Expectation, set at HERE
     close()   wanted once, called 0 times

   Calls on this mock:
     1. open()`);
  });

  test('a wrong call that is retried is explained once, with the expectation it missed', () => {
    const [error] = errorsOfTest(() => {
      const door = new DoorMock();
      door.expect_lock(1);
      for (let attempt = 0; attempt < 3; attempt++) swallow(() => door.lock(2));
    });
    expect(text(error)).toBe(`3 mock failures.

1) DoorMock.lock(2) was not expected.

   Closest expectation, set at HERE
     lock(1)   wanted once, called 0 times
     code: expected 1, received 2

   The call at HERE threw this error, but it did not reach the test.

2) DoorMock.lock(2) was not expected. As in 1).

3) DoorMock.lock(2) was not expected. As in 1).`);
  });

  test('calls beyond the count are numbered on', () => {
    const door = new DoorMock();
    door.expect_open();
    door.open();
    expect(message(door.open)).toContain('this is call 2.');
    expect(message(door.open)).toContain('this is call 3.');
  });

  test('a swallowed failure keeps its comparison', () => {
    const door = new DoorMock();
    door.allow_lock(1);
    swallow(() => door.lock(2));
    const error = failure(() => verify(door));
    expect([error.actual, error.expected]).toEqual([[2], [1]]);
  });
});

describe('source lines', () => {
  test("the top frame of a failing call is the call's line", () => {
    const door = new DoorMock();
    const settings = new SettingsMock();
    expect(topFrame(failure(() => door.open()))).toBe(here());
    expect(topFrame(failure(() => settings.theme))).toBe(here());
    expect(topFrame(failure(() => (settings.theme = '')))).toBe(here());
  });

  test('an unmet expectation points at its own line, and a swallowed call at its own', () => {
    const [unmet, swallowed] = [new DoorMock(), new DoorMock()];
    const [, set] = [unmet.expect_open(), here()];
    const [, called] = [swallow(() => swallowed.open()), here()];

    const error = failure(() => verify(unmet));
    expect(topFrame(error)).toBe(set);
    expect(error.message).toContain(`set at test/engine/${set}\n`);
    expect(topFrame(failure(() => verify(swallowed)))).toBe(called);
  });

  test('can be turned off', () => {
    const door = new DoorMock();
    configure({ locations: false });
    configure({});
    door.expect_open();
    configure({ locations: true });

    const [error, verified] = [failure(() => verify(door)), here()];
    expect(error.message).toContain('\n\nExpectation:\n  open()');
    expect(topFrame(error)).toBe(verified);
  });

  test('capturing them leaves Error.stackTraceLimit alone', () => {
    const { stackTraceLimit } = Error;
    new DoorMock().allow_open();
    expect(Error.stackTraceLimit).toBe(stackTraceLimit);
  });
});

test('a MockError is an Error that Jest can send between processes', () => {
  const maths = new MathsMock();
  maths.allow_factorial(1);
  const error = failure(() => maths.factorial(2n as never));

  expect(error).toBeInstanceOf(Error);
  expect(JSON.stringify(error)).toBe('{"kind":"unexpected-call"}');
  expect([new Error(), null, 'text'].some((other) => other instanceof MockError)).toBe(false);
});
