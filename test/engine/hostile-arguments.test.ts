import { arg, verify, wasCalledWith } from 'traitmock';
import { errorsOfTest, failure, swallow } from './support';
import { SinkMock } from './types';

function cyclicGraph(mark: number) {
  const nodes = Array.from({ length: 50 }, (_, id) => ({ id, links: [] as unknown[] }));
  for (const node of nodes) node.links = [...nodes];
  nodes[49].id = mark;
  return nodes[0];
}

function deepList(mark: number) {
  let list: object = { mark };
  for (let depth = 0; depth < 100_000; depth++) list = { next: list };
  return list;
}

const longArray = (mark: number) =>
  Array.from({ length: 1e6 }, (_, at) => (at < 999_999 ? at : mark));
const longString = (mark: number) => '語'.repeat(1e6) + mark;

function revokedProxy() {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  return proxy;
}

const throwingGetter = () => ({
  get id() {
    throw new Error('unreadable');
  },
});

const bytes = (error: Error) => Buffer.byteLength(error.message);

test.each([cyclicGraph, deepList, longArray, longString])('%p gets a verdict', (make) => {
  const sink = new SinkMock();
  sink.expect_take(make(1));
  const error = failure(() => sink.take(make(2)));
  expect(error.kind).toBe('unexpected-call');
  expect(bytes(error)).toBeLessThan(10_000);
  expect(bytes(failure(() => verify(sink)))).toBeLessThan(10_000);
  expect(sink.take(make(1))).toBeUndefined();
});

test.each([revokedProxy, throwingGetter])('%p is refused where it must be read', (make) => {
  const sink = new SinkMock();
  sink.expect_take({ id: 1 });
  const error = failure(() => sink.take(make()));
  expect(error.kind).toBe('matcher-error');
  expect(error.message).toContain('arg.same() or arg.any()');
  expect(failure(() => verify(sink)).message).toMatch(/^SinkMock.take.* could not be matched/);
  expect(failure(() => wasCalledWith(sink, 'take', { id: 1 })).kind).toBe('usage');
});

test.each([revokedProxy, throwingGetter])('%p passes where it need not be', (make) => {
  const sink = new SinkMock();
  const value = make();
  sink.expect_take(arg.same(value));
  sink.expect_take(arg.any());
  sink.take(value);
  sink.take(make());
  expect(() => verify(sink)).not.toThrow();
});

test('a thousand failures give one short message that counts them', () => {
  const [error] = errorsOfTest(() => {
    const sink = new SinkMock();
    for (let call = 0; call < 1000; call++) swallow(() => sink.take(call));
  });
  const shown = error.message.match(/^\d+\) /gm)!.length;
  expect(shown).toBeGreaterThan(5);
  expect(error.message).toMatch(
    new RegExp(`^1000 mock failures[^]*… and ${1000 - shown} more\\.$`),
  );
  expect(bytes(error)).toBeLessThan(10_000);
});

test('a huge name is cut short', () => {
  const error = failure(() => new SinkMock({ name: '語'.repeat(9000) }).take(1));
  expect(bytes(error)).toBeLessThan(10_000);
  expect(error.message).toMatch(/… \(cut short\)$/);
});
