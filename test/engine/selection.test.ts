import { arg, verify } from 'traitmock';
import { failure, message } from './support';
import { GreeterMock, MathsMock, SinkMock } from './types';

test('a matching never() fails the call, whatever else would take it', () => {
  const greeter = new GreeterMock({ lenient: true });
  greeter.expect_greet(arg.any()).priority(9).anyTimes().returns('expected');
  greeter.expect_greet('Eve').never();
  greeter.allow_greet('Eve').returns('allowed');

  expect(greeter.greet('Ann')).toBe('expected');
  expect(failure(() => greeter.greet('Eve')).kind).toBe('forbidden-call');
});

test('expectations take calls oldest first', () => {
  const greeter = new GreeterMock();
  greeter.expect_greet(arg.any()).returns('first');
  greeter.expect_greet('Ann').returns('second');
  expect([greeter.greet('Ann'), greeter.greet('Ann')]).toEqual(['first', 'second']);
});

test('a higher priority goes before an older expectation', () => {
  const greeter = new GreeterMock();
  greeter.expect_greet('Ann').priority(-1).returns('low');
  greeter.expect_greet('Ann').returns('plain');
  greeter.expect_greet('Ann').priority(2).returns('high');
  expect([1, 2, 3].map(() => greeter.greet('Ann'))).toEqual(['high', 'plain', 'low']);
});

test('an expectation goes before an allowance of any priority', () => {
  const greeter = new GreeterMock();
  greeter.expect_greet('Ann').returns('expected');
  greeter.allow_greet('Ann').priority(5).returns('allowed');
  expect(greeter.greet('Ann')).toBe('expected');
});

test('a used-up expectation fails the call, whatever is allowed below', () => {
  const greeter = new GreeterMock({ lenient: true, fallback: { greet: () => 'real' } });
  greeter.allow_greet(arg.any()).returns('allowed');
  greeter.expect_greet('Ann').returns('expected');
  greeter.greet('Ann');

  expect(failure(() => greeter.greet('Ann')).kind).toBe('too-many-calls');
  expect(greeter.greet('Bob')).toBe('allowed');
});

test('allowances take calls by priority, then newest first', () => {
  const greeter = new GreeterMock();
  greeter.allow_greet('Ann').priority(1).returns('important');
  greeter.allow_greet(arg.any()).returns('old');
  greeter.allow_greet(arg.any()).returns('new');
  expect([greeter.greet('Ann'), greeter.greet('Bob')]).toEqual(['important', 'new']);
});

test('an allowance with atMost retires and yields to the next', () => {
  const maths = new MathsMock();
  maths.allow_next().returns(0);
  maths.allow_next().atMost(2).returns(1);
  maths.allow_next().atMost(0).returns(2);
  expect([maths.next(), maths.next(), maths.next()]).toEqual([1, 1, 0]);
});

test('the fallback goes before lenient, and an allowance before both', () => {
  const maths = new MathsMock({ lenient: true, fallback: { add: (a, b) => a + b } });
  maths.allow_add(1, 1).returns(3);
  expect([maths.add(1, 1), maths.add(2, 2), maths.next()]).toEqual([3, 4, 0]);
});

test('where narrows what the arguments match, and every condition must hold', () => {
  const maths = new MathsMock();
  maths
    .allow_add(arg.gt(0), arg.any())
    .where((a, b) => a < b)
    .where((_a, b) => b < 10)
    .returns(1);

  expect(maths.add(1, 2)).toBe(1);
  expect(message(() => maths.add(2, 1))).toContain('the where condition does not hold');
  expect(message(() => maths.add(2, 10))).toContain('the where condition does not hold');
  expect(message(() => maths.add(0, 1))).toContain('a: expected');
});

test('a capture is filled only by calls that its own entry took', () => {
  const [low, high, older, newer] = [1, 2, 3, 4].map(() => arg.capture<string>());
  const greeter = new GreeterMock();
  greeter.expect_greet(low).returns('');
  greeter.expect_greet(high).priority(1).returns('');
  greeter.allow_log(older).priority(1);
  greeter.allow_log(newer);

  greeter.greet('Ann');
  greeter.greet('Bob');
  failure(() => greeter.greet('Cy'));
  greeter.log('info');

  expect([low, high, older, newer].map((each) => each.values)).toEqual([
    ['Bob'],
    ['Ann'],
    ['info'],
    [],
  ]);
});

test('arguments beyond the signature are ignored, and rest arguments are not', () => {
  const greeter = new GreeterMock();
  const answer = jest.fn((name: string) => name);
  greeter.allow_greet(arg.any()).answers(answer);
  greeter.allow_log('info', 1);

  expect(['Ann', 'Bob'].map(greeter.greet)).toEqual(['Ann', 'Bob']);
  expect(answer.mock.calls).toEqual([['Ann'], ['Bob']]);
  expect(message(() => greeter.log('info', 1, 2))).toContain('parts[1]: expected');
});

describe('among many entries', () => {
  test('each call finds its own, by whichever argument tells them apart', () => {
    const maths = new MathsMock();
    for (let b = 0; b < 50; b++) maths.expect_add(1, b).returns(b);
    for (let b = 49; b >= 0; b--) expect(maths.add(1, b)).toBe(b);
    expect(failure(() => maths.add(1, 50)).kind).toBe('unexpected-call');
    expect(failure(() => maths.add(2, 3)).kind).toBe('unexpected-call');
  });

  test('matchers keep their place in line', () => {
    const maths = new MathsMock();
    for (let n = 0; n < 10; n++) maths.expect_factorial(n).atMost(1).returns(n);
    maths.expect_factorial(arg.any()).times(2).returns(-1);
    maths.expect_factorial(3).returns(-3);
    expect([3, 99, 3, 3].map((n) => maths.factorial(n))).toEqual([3, -1, -1, -3]);
  });

  test('entries set and removed between calls are seen', () => {
    const maths = new MathsMock();
    for (let n = 0; n < 40; n++) {
      maths.expect_factorial(n).returns(n);
      expect(maths.factorial(n)).toBe(n);
    }
    const extra = maths.expect_factorial(40).returns(40);
    extra.remove();
    expect(failure(() => maths.factorial(40)).kind).toBe('unexpected-call');
  });

  test('NaN, zeros, null, absent arguments and objects match as they do among few', () => {
    const sink = new SinkMock();
    const fn = () => {};
    const values = [NaN, 0, null, undefined, '0', 1n, true, { id: 1 }, fn, 'a', 'b'];
    for (const value of values) sink.expect_take(value);
    for (const value of ['b', 'a', fn, { id: 1 }, true, 1n, '0', null, -0, NaN]) sink.take(value);
    (sink.take as () => void)();
    expect(() => verify(sink)).not.toThrow();
  });
});
