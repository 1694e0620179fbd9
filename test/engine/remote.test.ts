// What the HTTP server and the threads need of the engine, without a connection.
import { verify } from 'traitmock';
import { startCall } from '../../runtime/engine/dispatch';
import { explainUnmatched, failTooLarge } from '../../runtime/engine/fail-call';
import { stateOf } from '../../runtime/mock/state-of';
import { message, suite, swallow, text } from './support';
import { DoorMock } from './types';

function lockCall(door: DoorMock) {
  const state = stateOf(door, lockCall);
  return startCall(state, state.operationsOf('lock')[0], [1], door, lockCall);
}

test('a call can be explained without failing', () => {
  const door = new DoorMock();
  door.allow_lock(2);
  expect(explainUnmatched(lockCall(door))).toContain('code: expected 2, received 1');
  expect(() => verify(door)).not.toThrow();
});

test('a body over the limit is a failure that verification repeats', () => {
  const door = new DoorMock();
  const error = failTooLarge(lockCall(door), 1024);
  expect([error.kind, error.message]).toEqual(['body-too-large', expect.stringMatching(/1,?024/)]);
  expect(message(() => verify(door))).toContain(error.message);
});

test('a call that runs for no test is blamed on the test whose expectation refuses it', () => {
  const all = suite();
  const door = all.run(() => new DoorMock());
  const [a, b] = [all.test('a'), all.test('b')];
  a.run(() => door.expect_open().never());
  b.run(() => door.allow_close());
  all.run(() => swallow(() => door.open()));

  expect(b.end()).toEqual([]);
  expect(text(a.end()[0])).toContain('must never be called');
  expect(all.end()).toEqual([]);
});

test("a subtest's wrong call on its parent's mock is the subtest's", () => {
  const parent = suite().test('parent');
  const child = parent.test('child');
  const door = parent.run(() => new DoorMock());
  child.run(() => swallow(() => door.open()));

  expect(child.end()).toHaveLength(1);
  expect(parent.end()).toEqual([]);
});
