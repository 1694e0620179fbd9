import { allowMember, defineMock, type Mock } from 'traitmock';
import { failure, message } from './support';

// Untyped, as what compiles is tested with the types.
const FinderMock = defineMock<
  new () => Mock<Record<'one' | 'some' | 'either', (...args: unknown[]) => number>>
>({
  name: 'FinderMock',
  members: [
    { key: 'one', params: ['id', 'options?'] },
    { key: 'some', params: ['filter?'] },
    { key: 'either', overloads: [{ params: ['id'] }, { params: [] }] },
  ],
});

test('an allowance without arguments takes any, where every call has one', () => {
  const finder = new FinderMock();
  finder.allow_one().returns(1);
  expect([finder.one(7), finder.one(8, {})]).toEqual([1, 1]);
});

test('so does allowMember, but not where a call may have none', () => {
  const finder = new FinderMock();
  allowMember(finder, 'one').returns(1);
  allowMember(finder, 'some').returns(2);
  expect([finder.one(7), finder.some()]).toEqual([1, 2]);
  expect(failure(() => finder.some(7)).kind).toBe('unexpected-call');
});

test.each(['some', 'either'] as const)(
  'on %s it takes none, and a failure says what to do',
  (key) => {
    const finder = new FinderMock();
    finder[`allow_${key}`]().returns(1);
    expect(finder[key]()).toBe(1);
    expect(message(() => finder[key](7))).toContain(
      'It names no arguments, so it takes none. To take any, give it arg.rest().',
    );
  },
);

test('an expectation without arguments never takes any', () => {
  const finder = new FinderMock();
  finder.expect_one().returns(1);
  expect(failure(() => finder.one(7)).kind).toBe('unexpected-call');
});
