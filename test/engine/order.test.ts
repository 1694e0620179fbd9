import { arg, inOrder } from 'traitmock';
import { errorsOfTest, failure, kindsOfTest, message, suite, text } from './support';
import { DoorMock, GreeterMock } from './types';

/** Sets up `lock(1)`, `lock(2)` and so on, makes the calls, and gives the failures' kinds. */
function kindsOf(setUp: (lock: DoorMock['expect_lock'], door: DoorMock) => void, codes: number[]) {
  return kindsOfTest(() => {
    const door = new DoorMock();
    setUp(door.expect_lock.bind(door), door);
    codes.forEach((code) => door.lock(code));
  });
}

const outOfOrder = ['out-of-order'];

test('an order spans mocks', () => {
  const door = new DoorMock();
  const greeter = new GreeterMock();
  inOrder(door.expect_open(), greeter.expect_greet('Ann').returns('Hi'));

  expect(failure(() => greeter.greet('Ann')).kind).toBe('out-of-order');
  door.open();
  expect(greeter.greet('Ann')).toBe('Hi');
});

test.each([
  [[1, 2, 3, 4], []],
  [[1, 3, 2, 4], []],
  [[2], outOfOrder],
  [[1, 2, 4], outOfOrder],
])('a phase takes its members in any order: %j', (codes, kinds) => {
  expect(kindsOf((lock) => inOrder(lock(1), [], [lock(2), lock(3)], lock(4)), codes)).toEqual(
    kinds,
  );
});

test.each([
  [[1, 1, 2], []],
  [[1, 1, 1, 2], []],
  [[1, 2], outOfOrder],
  [[1, 1, 2, 1], outOfOrder],
])('a step opens at the earlier minimum, and its first call closes them: %j', (codes, kinds) => {
  expect(kindsOf((lock) => inOrder(lock(1).atLeast(2), lock(2)), codes)).toEqual(kinds);
});

test.each([
  [[1, 3], []],
  [[1, 3, 2], outOfOrder],
])('an optional step may be passed over: %j', (codes, kinds) => {
  expect(kindsOf((lock) => inOrder(lock(1), lock(2).atMost(1), lock(3)), codes)).toEqual(kinds);
});

test.each([
  [[1, 2, 3], []],
  [[2, 1, 3], []],
  [[1, 3], outOfOrder],
  [[2, 3], outOfOrder],
])('an expectation stands in several orders: %j', (codes, kinds) => {
  const setUp = (lock: DoorMock['expect_lock']) => {
    const last = lock(3);
    inOrder(lock(1), last);
    inOrder(lock(2), last);
  };
  expect(kindsOf(setUp, codes)).toEqual(kinds);
});

test('of equal expectations, the one whose turn it is takes the call', () => {
  const setUp = (lock: DoorMock['expect_lock']) => {
    const later = lock(1);
    inOrder(lock(1), lock(2), later);
  };
  expect(kindsOf(setUp, [1, 2, 1])).toEqual([]);
  expect(kindsOf(setUp, [1, 1])).toEqual(outOfOrder);
});

test('an allowance does not excuse a call out of turn', () => {
  const setUp = (lock: DoorMock['expect_lock'], door: DoorMock) => {
    door.allow_lock(arg.any());
    inOrder(lock(1), lock(2));
  };
  expect(kindsOf(setUp, [9, 1, 9, 2])).toEqual([]);
  expect(kindsOf(setUp, [2])).toEqual(outOfOrder);
});

test('an allowance in an order applies only in its turn', () => {
  const door = new DoorMock();
  inOrder(door.expect_open(), door.allow_close());
  expect(message(() => door.close())).toContain('it matches, but is out of turn');
  door.open();
  door.close();
});

test('a removed step holds nothing up', () => {
  const setUp = (lock: DoorMock['expect_lock']) => {
    const first = lock(1);
    inOrder(first, lock(2));
    first.remove();
  };
  expect(kindsOf(setUp, [2])).toEqual([]);
});

test.each([
  [[1, 2, 3], []],
  [[2], outOfOrder],
  [[1, 3], outOfOrder],
])('expect_m_calls_in_order covers one method, before it and after: %j', (codes, kinds) => {
  const setUp = (lock: DoorMock['expect_lock'], door: DoorMock) => {
    door.expect_open();
    lock(1);
    door.allow_lock(9);
    lock(2);
    door.expect_lock_calls_in_order();
    door.expect_lock_calls_in_order();
    lock(3);
    door.expect_close();
    door.lock(9);
    door.close();
    door.open();
  };
  expect(kindsOf(setUp, codes)).toEqual(kinds);
});

test('the ordered option covers every expectation and no allowance', () => {
  const door = new DoorMock({ ordered: true });
  door.expect_open();
  door.allow_lock(1);
  door.expect_close();

  door.lock(1);
  expect(failure(() => door.close()).kind).toBe('out-of-order');
  door.open();
  door.close();
});

test('a long order shows the steps round the one that is due', () => {
  const [error] = errorsOfTest(() => {
    const door = new DoorMock({ ordered: true });
    for (let code = 1; code <= 40; code++) door.expect_lock(code);
    for (let code = 1; code <= 20; code++) door.lock(code);
    door.lock(23);
  });
  expect(
    text(error)
      .match(/^ +\d+\. \w+|\^ this call/gm)
      ?.map((line) => line.trim()),
  ).toEqual([
    ...['19. done', '20. done', '21. due', '22. waiting', '23. waiting', '^ this call'],
    ...['24. waiting', '25. waiting', '26. waiting', '27. waiting', '28. waiting'],
  ]);
});

test('a large phase shows what it still lacks', () => {
  const [error] = errorsOfTest(() => {
    const door = new DoorMock();
    const codes = [1, 2, 3, 4, 5, 6, 7, 8];
    inOrder(
      codes.map((code) => door.expect_lock(code)),
      door.expect_open(),
    );
    codes.slice(0, 7).forEach((code) => door.lock(code));
    door.open();
  });
  expect(
    text(error)
      .match(/lock\(\d\)/g)
      ?.join(' '),
  ).toBe('lock(8) lock(1) lock(2) lock(3) lock(4)');
});

describe('between a suite and its tests', () => {
  test("the suite's calls_in_order orders each test's expectations", () => {
    const all = suite();
    const door = all.run(() => new DoorMock());
    all.run(() => door.expect_lock_calls_in_order());
    for (const each of [all.test('first'), all.test('second')]) {
      each.run(() => {
        door.expect_lock(1);
        door.expect_lock(2);
        expect(failure(() => door.lock(2)).kind).toBe('out-of-order');
        [1, 2].forEach(door.lock);
      });
      expect(each.end()).toEqual([]);
    }
  });

  test("a test's order over the suite's allowances ends with that test", () => {
    const all = suite();
    const door = all.run(() => new DoorMock());
    const [opens, closes] = all.run(() => [door.allow_open(), door.allow_close()]);
    for (const each of [all.test('first'), all.test('second')]) {
      each.run(() => {
        inOrder(opens, door.expect_lock(1), closes);
        door.open();
        door.lock(1);
        door.close();
        failure(() => door.open());
        expect(failure(() => inOrder(door.allow_lock(2), closes)).message).toContain('too late');
      });
      expect(each.end()).toEqual([]);
    }
  });
});

test('a closed step stays closed though it has calls left', () => {
  const setUp = (lock: DoorMock['expect_lock']) => inOrder(lock(1).anyTimes(), lock(2), lock(3));
  expect(kindsOf(setUp, [2, 1])).toEqual(outOfOrder);
});

test("one method's order does not take in another's expectations", () => {
  const setUp = (lock: DoorMock['expect_lock'], door: DoorMock) => {
    door.expect_open().anyTimes();
    lock(1);
    door.expect_lock_calls_in_order();
    door.lock(1);
    door.open();
  };
  expect(kindsOf(setUp, [])).toEqual([]);
});
