import { calls, checkpoint, reset, verify } from 'traitmock';
import { failure, suite, swallow, text } from './support';
import { DoorMock } from './types';

describe.each([reset, checkpoint])('%p in a test', (clear) => {
  function setUp() {
    const all = suite();
    const door = all.run(() => new DoorMock());
    all.run(() => door.allow_open());
    return { all, door, first: all.test('first'), second: all.test('second') };
  }

  test("clears the suite's set-up for that test, and for no other", () => {
    const { door, first, second } = setUp();
    first.run(() => clear(door));
    expect(first.run(() => failure(() => door.open())).kind).toBe('unexpected-call');
    second.run(() => door.open());
    expect([first.end(), second.end()]).toEqual([[], []]);
  });

  test("leaves the suite's never() to the next test", () => {
    const { all, door, first, second } = setUp();
    all.run(() => door.expect_close().never());
    first.run(() => {
      clear(door);
      door.expect_close();
      door.close();
    });
    expect(first.end()).toEqual([]);
    expect(second.run(() => failure(() => door.close())).kind).toBe('forbidden-call');
  });

  test("hides the suite's calls", () => {
    const { all, door, first, second } = setUp();
    all.run(() => door.open());
    first.run(() => clear(door));
    expect([first, second].map((each) => each.run(() => calls(door, 'open')))).toEqual([[], [[]]]);
  });
});

test("reset in a test does not discard the suite's unmet expectation or failure", () => {
  const all = suite();
  const door = all.run(() => new DoorMock());
  all.run(() => door.expect_open());
  all.run(() => swallow(() => door.close()));
  const only = all.test('only');
  only.run(() => {
    reset(door);
    verify(door);
  });
  expect(only.end()).toEqual([]);
  expect(text(all.end()[0])).toMatch(/^2 mock failures/);
});

test('reset in a suite clears what that suite has set', () => {
  const all = suite();
  all.run(() => {
    const door = new DoorMock();
    door.expect_open();
    reset(door);
  });
  expect(all.end()).toEqual([]);
});
