import type { Expectation } from 'traitmock';
import { errorsOfTest, kindsOfTest, message, text } from './support';
import { MathsMock } from './types';

type Next = Expectation<[], number>;

function* from(first: number) {
  while (true) yield first++;
}

describe.each<[string, (next: Next) => unknown, number, number[]]>([
  ['two counts', (e) => e.returns(1).times(2).returns(2).once(), 3, [1, 1, 2]],
  ['once each', (e) => e.returns(1).once().returns(2).once(), 2, [1, 2]],
  [
    'responses without a count',
    (e) => e.returns(1).returns(2).times(2).returns(3).once().returns(4),
    5,
    [1, 2, 2, 3, 4],
  ],
  ['a range last', (e) => e.returns(1).once().returns(2).times(1, 3), 2, [1, 2, 2, 2]],
  ['a range first', (e) => e.returns(1).times(1, 2).returns(2).once(), 3, [1, 1, 2]],
  ['an optional tail', (e) => e.returns(1).times(1, 2).returns(2).atMost(1), 1, [1, 1, 2]],
  [
    'both bounds of the second',
    (e) => e.returns(1).once().returns(2).atLeast(2).atMost(3),
    3,
    [1, 2, 2, 2],
  ],
  ['a count of none', (e) => e.returns(1).times(0).returns(2).once(), 1, [2]],
  ['an array', (e) => e.answersFrom([1, 2]).times(3).returns(3).once(), 4, [1, 2, 2, 3]],
  ['part of an array', (e) => e.answersFrom([1, 2, 3]).once().returns(4).once(), 2, [1, 4]],
  ['an iterable', (e) => e.answersFrom(from(5)).times(2).returns(1).once(), 3, [5, 6, 1]],
  ['one count, which covers the chain', (e) => e.returns(1).times(3).returns(2), 3, [1, 2, 2]],
  ['one count in two parts', (e) => e.returns(1).atLeast(2).returns(2).atMost(3), 2, [1, 2, 2]],
  ['a count that is changed', (e) => e.returns(1).once().times(2), 2, [1, 1]],
  ['a default count that is changed', (e) => e.once().returns(1).times(2), 2, [1, 1]],
])('%s', (_name, state, min, results) => {
  const run = (calls: number) => {
    const seen: number[] = [];
    const kinds = kindsOfTest(() => {
      const maths = new MathsMock();
      state(maths.expect_next());
      while (seen.length < calls) seen.push(maths.next());
    });
    return { seen, kinds };
  };

  test('answers in turn', () => {
    expect(run(results.length)).toEqual({ seen: results, kinds: [] });
    expect(run(min).kinds).toEqual([]);
  });
  test('fails one call short', () => expect(run(min - 1).kinds).toEqual(['unmet-expectation']));
  test('fails one call over', () => {
    expect(run(results.length + 1).kinds).toEqual(['too-many-calls']);
  });
});

test('a failure gives the total', () => {
  const [error] = errorsOfTest(() => {
    const maths = new MathsMock();
    maths.expect_next().returns(1).times(2).returns(2).atLeast(1);
    maths.next();
  });
  expect(text(error)).toContain('was expected at least 3 times, but was called once');
});

test('an allowance retires after its last count, or goes on with a response that has none', () => {
  const maths = new MathsMock();
  maths.allow_next().returns(7).atMost(1).returns(8).atMost(1).returns(9);
  maths.allow_next().returns(1).atMost(2).returns(2).atMost(1);
  expect(Array.from({ length: 7 }, () => maths.next())).toEqual([1, 1, 2, 7, 8, 9, 9]);
});

test.each<[(next: Next) => unknown, string]>([
  [(e) => e.times(2).returns(1).once().returns(2), 'Put each count after its response'],
  [(e) => e.times(2).returns(1).returns(2).once(), 'Put each count after its response'],
  [(e) => e.returns(1).anyTimes().returns(2).once(), 'the next one would get no call'],
  [(e) => e.returns(1).once().returns(2).atLeast(1).returns(3), 'the next one would get no call'],
  [(e) => e.returns(1).once().returns(2).atLeast(3).atMost(2), 'at least 3 and at most 2'],
])('a chain that cannot mean what it says is refused: %#', (state, advice) => {
  expect(message(() => state(new MathsMock().expect_next()))).toContain(advice);
});
