import { arg } from 'traitmock';
import { distance } from '../../runtime/matching/arguments';
import { Comparison } from '../../runtime/matching/comparison';
import { Visited } from '../../runtime/matching/visited';
import { faultOf, matches, nest, range, verdict } from './support';

const TOO_DEEP =
  'Sets, Map keys or matchers are nested too deeply to compare. Match the value with arg.same() or arg.that().';

test.each([99, 100, 101, 102, 250])('a difference %i levels down is found', (depth) => {
  const [one, same, other] = [1, 1, 2].map((leaf) => nest(depth, leaf));
  expect(verdict(one, other)).toMatch(/^x[.a-z]*\.…(\.next)+: expected 1, received 2$/);
  expect(distance([one], [other], 1)).toBe(1);
  expect([matches(arg.not(one), other), matches(arg.not(one), same)]).toEqual([true, false]);
  expect(matches([one, arg.anyOf(1)], [other, 1])).toBe(false);
  expect(matches([one, one], [other, same])).toBe(false);
  expect(matches(arg.partial(nest(depth, {}) as object), nest(depth, { a: 1 }))).toBe(true);
});

test('shared parts are compared once', () => {
  const doubled = (leaf: number) => nest(200, leaf, (part) => [part, part]);
  const wide = () => nest(12, 1, (part) => range(50, () => part));
  expect(matches(doubled(1), doubled(1))).toBe(true);
  expect(matches(doubled(1), doubled(2))).toBe(false);
  expect(matches(wide(), wide())).toBe(true);
});

test('Sets nest 150 deep, and are refused far beyond', () => {
  const sets = (depth: number) => nest(depth, 1, (inner) => new Set([inner]));
  expect(matches(sets(150), sets(150))).toBe(true);
  expect(faultOf(sets(1000), sets(1000)).message).toBe(TOO_DEEP);
  expect(faultOf(nest(1000, 1, arg.eq), 1).message).toBe(TOO_DEEP);
});

test('work is counted up to a limit', () => {
  const comparison = new Comparison();
  comparison.countSteps(29_999_999);
  comparison.countSteps(1);
  expect(() => comparison.countSteps(1)).toThrow(
    'The values are too large to compare: it takes over 30 million steps. Match them with arg.same() or arg.that().',
  );
});

test('pairs taken on trust are forgotten back to a mark, and no further', () => {
  const [expected, a, b, c] = [{}, {}, {}, {}];
  const visited = new Visited();
  const known = () => [a, b, c].map((actual) => visited.has(expected, actual, false));
  visited.add(expected, a, false);
  const mark = visited.mark();
  for (const actual of [a, b, c]) visited.add(expected, actual, false);
  expect([known(), visited.has(expected, a, true)]).toEqual([[true, true, true], false]);

  visited.forgetSince(mark);
  expect(known()).toEqual([true, false, false]);
  visited.add(expected, b, false);
  visited.forgetSince(0);
  expect(known()).toEqual([false, false, false]);
});
