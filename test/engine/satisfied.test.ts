import { satisfied } from 'traitmock';
import { failure, rejection, suite, swallow, text } from './support';
import { DoorMock } from './types';

const isPending = async (promise: Promise<unknown>) =>
  Promise.race([
    promise.then(Boolean, () => false),
    new Promise((done) => setTimeout(done, 20, true)),
  ]);

afterEach(() => jest.useRealTimers());

test('resolves at once when nothing is owed', async () => {
  await expect(satisfied(new DoorMock(), { timeout: 0 })).resolves.toBeUndefined();
});

test('waits for the minimum of every expectation', async () => {
  const door = new DoorMock();
  door.expect_open().atLeast(2);
  door.expect_close();
  const waiting = satisfied(door, { timeout: Infinity });

  door.open();
  door.close();
  expect(await isPending(waiting)).toBe(true);
  door.open();
  await expect(waiting).resolves.toBeUndefined();
});

test('resolves when the expectation it waits for is removed', async () => {
  const door = new DoorMock();
  const opens = door.expect_open();
  const waiting = satisfied(door, { timeout: 60_000 });
  opens.remove();
  await expect(waiting).resolves.toBeUndefined();
});

test('rejects as soon as a call fails', async () => {
  const door = new DoorMock();
  door.expect_open();
  const waiting = satisfied(door, { timeout: 60_000 });
  failure(() => door.close());
  expect((await rejection(waiting)).kind).toBe('unexpected-call');
});

test('rejects when the call it waited for has no response', async () => {
  const door = new DoorMock();
  door.expect_open().callsFallback();
  const waiting = satisfied(door, { timeout: 60_000 });
  failure(() => door.open());
  expect((await rejection(waiting)).kind).toBe('no-fallback');
});

test('times out in real time under fake timers, and says what is owed', async () => {
  jest.useFakeTimers();
  const door = new DoorMock();
  door.expect_open();

  const error = await rejection(satisfied(door, { timeout: 5 }));
  expect(error.kind).toBe('timeout');
  expect(text(error)).toBe(`Still not satisfied after 5 ms.

DoorMock.open() was expected once, but was never called.

Expectation, set at HERE
  open()   wanted once, called 0 times`);
});

test('is not timed out by advancing fake timers', async () => {
  jest.useFakeTimers();
  const door = new DoorMock();
  door.expect_open();
  setTimeout(door.open, 3_600_000);

  const waiting = satisfied(door);
  jest.runAllTimers();
  await expect(waiting).resolves.toBeUndefined();
});

test('when it is not awaited, the test reports what is owed and the promise stays quiet', async () => {
  const forgetful = suite().test('forgetful');
  const waiting = forgetful.run(() => {
    const door = new DoorMock();
    door.expect_open();
    return satisfied(door, { timeout: 1 });
  });
  expect(forgetful.end()[0].kind).toBe('unmet-expectation');
  expect(await isPending(waiting)).toBe(true);
});

test.each([
  ['unmet-expectation', () => {}],
  ['unexpected-call', (door: DoorMock) => swallow(() => door.close())],
])('an %s is reported once, whether or not the rejection reaches the test', async (kind, act) => {
  for (const reaches of [false, true]) {
    const one = suite().test('one');
    const error = await one.run(() => {
      const door = new DoorMock();
      door.expect_open();
      act(door);
      return satisfied(door, { timeout: 1 }).catch((reason) => reason);
    });
    const atEnd = reaches ? one.end(error) : one.end();
    expect(atEnd.map((each) => each.kind)).toEqual(reaches ? [] : [kind]);
  }
});

describe('one expectation', () => {
  test('is awaited whatever else is unmet', async () => {
    const door = new DoorMock();
    const [opens] = [door.expect_open(), door.expect_close()];
    setTimeout(() => door.open(), 1);
    await satisfied(opens);
    expect(opens.callCount).toBe(1);
    door.close();
  });

  test('is all that a timeout shows', async () => {
    const door = new DoorMock();
    door.expect_close();
    const error = await rejection(satisfied(door.expect_open(), { timeout: 1 }));
    expect([error.kind, error.message.match(/DoorMock\.\w+/g)]).toEqual([
      'timeout',
      ['DoorMock.open'],
    ]);
    door.close();
  });

  test('gives up when a call on its mock fails', async () => {
    const door = new DoorMock();
    const waiting = satisfied(door.expect_lock(1), { timeout: 60_000 });
    failure(() => door.lock(2));
    expect((await rejection(waiting)).kind).toBe('unexpected-call');
  });

  test('cannot be an allowance', () => {
    expect(failure(() => satisfied(new DoorMock().allow_open())).message).toBe(
      'satisfied() cannot wait for an allowance, which wants no call. Use an expect_ builder.',
    );
  });
});
