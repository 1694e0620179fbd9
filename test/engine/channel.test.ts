import { channel, verifyAll } from 'traitmock';
import { failure, kindsOfTest, rejection, suite, swallow } from './support';
import { MathsMock } from './types';

function setUp() {
  const maths = new MathsMock();
  const numbers = channel<number>();
  maths.allow_next().answersFrom(numbers);
  return { maths, numbers };
}

test('values come in the order sent, also after the channel ran dry', () => {
  const { maths, numbers } = setUp();
  numbers.send();
  expect(failure(() => maths.next()).kind).toBe('out-of-answers');
  numbers.send(1, 2);
  numbers.send(3);
  expect([maths.next(), maths.next(), maths.next()]).toEqual([1, 2, 3]);
});

test('disposal fails on values left over, and drops them', () => {
  const { maths, numbers } = setUp();
  const error = failure(() => {
    using _sent = numbers.send(1, 2);
    maths.next();
  });
  expect(error.kind).toBe('unused-values');

  using _sent = numbers.send(3);
  expect(maths.next()).toBe(3);
});

test("discard drops that guard's values alone", () => {
  const { maths, numbers } = setUp();
  using sent = numbers.send(1);
  numbers.send(2);
  sent.discard();
  expect(maths.next()).toBe(2);
});

test('scope gives the result of its body and then checks, sync or async', async () => {
  const { maths, numbers } = setUp();
  const later = async () => {
    await null;
    return maths.next();
  };

  expect(numbers.send(1).scope(maths.next)).toBe(1);
  await expect(numbers.send(2).scope(later)).resolves.toBe(2);
  expect(failure(() => numbers.send(3).scope(() => null)).kind).toBe('unused-values');
  expect((await rejection(numbers.send(4, 5).scope(later))).kind).toBe('unused-values');
});

test("scope lets its body's error through, and drops the values", async () => {
  const { maths, numbers } = setUp();
  const own = new Error('own');
  const fail = () => {
    throw own;
  };

  expect(() => numbers.send(1).scope(fail)).toThrow(own);
  await expect(numbers.send(2).scope(async () => fail())).rejects.toBe(own);
  expect(failure(() => maths.next()).kind).toBe('out-of-answers');
});

test('a guard that is never disposed fails its test, once', () => {
  expect(kindsOfTest(() => void channel().send(1))).toEqual(['unused-values']);
  expect(
    kindsOfTest(() => {
      channel().send(1);
      swallow(verifyAll);
    }),
  ).toEqual([]);
});

test("one test's values reach no other", () => {
  const all = suite();
  const { maths, numbers } = all.run(setUp);
  const [a, b] = [all.test('a'), all.test('b')];
  a.run(() => numbers.send(1));
  b.run(() => numbers.send(2));
  expect([b.run(maths.next), a.run(maths.next)]).toEqual([2, 1]);
});
