import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { arg, verify } from 'traitmock';
import { registry } from '../../runtime/lifetime/registry';
import { suite, swallow } from './support';
import { SinkMock } from './types';

setFlagsFromString('--expose-gc');
const collectGarbage: () => void = runInNewContext('gc');

async function isCollected(reference: WeakRef<object>) {
  // A weak reference holds its target until the current job ends.
  await new Promise((done) => setTimeout(done));
  collectGarbage();
  return reference.deref() === undefined;
}

/** Hands `use` an object that nothing else holds. */
function lend(use: (value: object) => void) {
  const value = {};
  use(value);
  return new WeakRef(value);
}

test("a test's mocks are let go when it ends, though its scope is still held", async () => {
  const one = suite().test('one');
  const reference = one.run(() => {
    const sink = new SinkMock();
    sink.expect_take(1);
    sink.take(1);
    return new WeakRef(sink);
  });
  expect(await isCollected(reference)).toBe(false);
  one.end();
  expect(await isCollected(reference)).toBe(true);
});

test('a mock that outlives a test keeps none of its patterns, arguments or failures', async () => {
  const all = suite();
  const sink = all.run(() => new SinkMock());
  const one = all.test('one');
  const references = one.run(() => [
    lend((value) => swallow(() => sink.take(value))),
    lend((value) => void sink.allow_take(value)),
    lend((value) => sink.take(value)),
  ]);
  one.end();
  for (const reference of references) expect(await isCollected(reference)).toBe(true);
  all.run(() => verify(sink));
});

test('record: false keeps no argument', async () => {
  const [recording, forgetful] = [new SinkMock(), new SinkMock({ record: false })];
  recording.allow_take(arg.any());
  forgetful.allow_take(arg.any());
  expect(await isCollected(lend(recording.take))).toBe(false);
  expect(await isCollected(lend(forgetful.take))).toBe(true);
});

test('outside any suite, a mock is held only while it has something to report', () => {
  const { runner, root } = registry;
  const held = () => root.ledgers.map((ledger) => ledger.mock.name).sort();
  registry.runner = { currentScope: () => root };
  try {
    const [a, b, c] = ['a', 'b', 'c'].map((name) => new SinkMock({ name }));
    a.allow_take(0);
    expect(held()).toEqual([]);

    const [first] = [a, b, c].map((sink) => sink.expect_take(1));
    [a, b, c].forEach((sink) => sink.take(1));
    verify(a);
    verify(a, c);
    expect(held()).toEqual(['b']);

    first.times(1);
    expect(held()).toEqual(['a', 'b']);
    verify(a, b);
    expect(held()).toEqual([]);
  } finally {
    registry.runner = runner;
  }
});
