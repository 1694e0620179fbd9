import { channel, verify, type Expectation } from 'traitmock';
import { errorsOfTest, failure, swallow, text } from './support';
import { DoorMock, MathsMock } from './types';

type Next = Expectation<[], number>;

function* ones() {
  while (true) yield 1;
}

describe.each<[string, (next: Next) => unknown, number, number, string]>([
  ['nothing stated', (e) => e.returns(1), 1, 1, 'once'],
  ['once()', (e) => e.returns(1).returns(2).once(), 1, 1, 'once'],
  ['times(3)', (e) => e.times(3).returns(1), 3, 3, '3 times'],
  ['times(0)', (e) => e.times(0), 0, 0, 'never'],
  ['times(2, 4)', (e) => e.returns(1).times(2, 4), 2, 4, '2 to 4 times'],
  ['times(2, Infinity)', (e) => e.times(2, Infinity).returns(1), 2, Infinity, 'at least 2 times'],
  ['atLeast(1)', (e) => e.atLeast(1).returns(1), 1, Infinity, 'at least once'],
  ['atMost(2)', (e) => e.atMost(2).returns(1), 0, 2, 'at most 2 times'],
  ['atLeast(2).atMost(3)', (e) => e.atLeast(2).atMost(3).returns(1), 2, 3, '2 to 3 times'],
  ['atMost(3).atLeast(2)', (e) => e.atMost(3).atLeast(2).returns(1), 2, 3, '2 to 3 times'],
  ['never()', (e) => e.never(), 0, 0, 'never'],
  ['anyTimes()', (e) => e.anyTimes().returns(1), 0, Infinity, ''],
  ['three responses', (e) => e.returns(1).returns(2).returnsDefault(), 3, 3, '3 times'],
  ['an array', (e) => e.answersFrom([1, 2]).returns(3), 3, 3, '3 times'],
  ['an empty array', (e) => e.answersFrom([]), 0, 0, 'never'],
  ['an iterable', (e) => e.answersFrom(ones()), 0, Infinity, ''],
  ['a response and an iterable', (e) => e.returns(1).answersFrom(ones()), 1, Infinity, 'at least'],
])('%s', (_name, state, min, max, wording) => {
  const errorsAfter = (calls: number) =>
    errorsOfTest(() => {
      const maths = new MathsMock();
      state(maths.expect_next());
      for (let call = 0; call < calls; call++) maths.next();
    });

  test('passes at its minimum and its maximum', () => {
    expect(errorsAfter(min)).toEqual([]);
    expect(errorsAfter(Math.min(max, 20))).toEqual([]);
  });

  if (min > 0) {
    test('fails one call short', () => {
      const [error, ...others] = errorsAfter(min - 1);
      expect([error.kind, others]).toEqual(['unmet-expectation', []]);
      expect(text(error)).toContain(`was expected ${wording}`);
    });
  }

  if (max < Infinity) {
    test('fails one call over', () => {
      const [error, ...others] = errorsAfter(max + 1);
      expect(others).toEqual([]);
      expect(text(error)).toContain(`wanted ${wording}`);
    });
  }
});

test('a channel wants any number of calls', () => {
  const maths = new MathsMock();
  maths.expect_next().answersFrom(channel<number>());
  expect(() => verify(maths)).not.toThrow();
});

test('an empty array forbids nothing', () => {
  const maths = new MathsMock();
  maths.expect_next().answersFrom([]);
  maths.expect_next().returns(1);
  expect(maths.next()).toBe(1);
});

test('an allowance takes any number of calls, whatever its responses', () => {
  const errors = errorsOfTest(() => {
    const maths = new MathsMock();
    maths.allow_add(1, 2).returns(3);
    maths.allow_next().returns(1).returns(2);
    for (let call = 0; call < 5; call++) maths.next();
  });
  expect(errors).toEqual([]);
});

test('callCount counts the calls taken, not those refused', () => {
  const door = new DoorMock();
  const opens = door.expect_open().times(2);
  expect(opens.callCount).toBe(0);
  door.open();
  door.open();
  failure(() => door.open());
  expect(opens.callCount).toBe(2);
});

test('a removed expectation is not verified and takes no call, and leaves the others', () => {
  const errors = errorsOfTest(() => {
    const door = new DoorMock();
    door.expect_close();
    const opens = door.expect_open();
    door.expect_lock(1);
    opens.remove();
    opens.remove();
    swallow(() => door.open());
  });
  expect(text(errors[0]).match(/^\d\) .*/gm)).toEqual([
    '1) DoorMock.open() was not expected.',
    '2) DoorMock.close() was expected once, but was never called.',
    '3) DoorMock.lock(1) was expected once, but was never called.',
  ]);
});
