import { arg } from 'traitmock';
import { faultOf, revokedProxy, verdict } from './support';

const cause = new Error('closed');
const trap = {
  get a() {
    throw cause;
  },
};

test('a getter that throws is a fault, even under not', () => {
  const fault = faultOf(arg.not({ a: 1 }), trap);
  expect(fault.message).toBe(
    'Argument 1 could not be compared, because reading it or the expected value threw Error("closed"). Match it with arg.same() or arg.any(), which do not read it.',
  );
  expect(fault.cause).toBe(cause);
});

test('a revoked proxy is a fault only where it must be read', () => {
  const proxy = revokedProxy();
  expect(faultOf({}, proxy).message).toContain('revoked');
  expect(faultOf(proxy, {}).message).toContain('revoked');
  expect(verdict(1, proxy)).toBe('x: expected 1, received <unreadable object>');
  for (const expected of [proxy, arg.same(proxy), arg.any(), arg.capture()]) {
    expect(verdict(expected, proxy)).toBe('match');
  }
});
