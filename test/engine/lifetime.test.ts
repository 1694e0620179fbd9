import { arg, calls, reset, verify } from 'traitmock';
import { closeScope } from '../../runtime/lifetime/close';
import {
  errorsOfTest,
  failure,
  kindsOfTest,
  message,
  Simulated,
  suite,
  swallow,
  text,
} from './support';
import { DoorMock, GreeterMock } from './types';

const kinds = (errors: { kind: string }[]) => errors.map((error) => error.kind);

describe('a mock that outlives its tests', () => {
  test('loses what a test set, and its calls, when that test ends', () => {
    const all = suite();
    const door = all.run(() => new DoorMock());
    const first = all.test('first');
    first.run(() => {
      door.allow_open();
      door.expect_close();
      door.open();
    });
    expect(kinds(first.end())).toEqual(['unmet-expectation']);

    all.test('second').run(() => {
      expect(calls(door, 'open')).toEqual([]);
      expect(failure(() => door.open()).kind).toBe('unexpected-call');
    });
    expect(all.end()).toEqual([]);
  });

  test.each([
    [1, ['unmet-expectation']],
    [2, []],
  ])("counts the suite's expectations across %i tests", (count, expected) => {
    const all = suite();
    const door = all.run(() => new DoorMock());
    all.run(() => door.expect_open().times(2));
    for (let index = 0; index < count; index++) {
      const each = all.test('each');
      each.run(() => door.open());
      expect(each.end()).toEqual([]);
    }
    expect(kinds(all.end())).toEqual(expected);
  });

  test("keeps the suite's expectation owed when it was only the closest to a failing call", () => {
    const all = suite();
    const door = all.run(() => new DoorMock());
    all.run(() => door.expect_lock(1));
    const one = all.test('one');
    expect(one.end(one.run(() => failure(() => door.lock(2))))).toEqual([]);
    expect(kinds(all.end())).toEqual(['unmet-expectation']);
  });

  test('does not tell afterAll that the calls of its tests never came', () => {
    const all = suite();
    const door = all.run(() => new DoorMock({ lenient: true }));
    const one = all.test('one');
    const own = one.run(() => new DoorMock({ lenient: true }));
    one.run(() => [door.open(), door.close(), own.open()]);
    one.end();

    all.run(() => {
      expect(message(() => calls(door, 'open'))).toBe(
        "calls() cannot see the calls on DoorMock here, because a test's calls are dropped when it ends. Look at them in the test or in afterEach, or set an expectation in beforeAll, which counts across tests.",
      );
      expect(failure(() => calls(own, 'open')).kind).toBe('usage');
      door.close();
      expect([calls(door, 'lock'), calls(door, 'close')]).toEqual([[], [[]]]);
    });
    expect(new Simulated('suite', 'next', all).run(() => calls(door, 'open'))).toEqual([]);
  });

  test('serves a later test when an earlier one made it', () => {
    const all = suite();
    const [first, second] = [all.test('first'), all.test('second')];
    const door = first.run(() => new DoorMock());
    first.run(() => door.allow_close());
    first.end();

    second.run(() => {
      door.expect_open();
      door.open();
      expect(message(() => door.close())).toContain(
        'This mock was made in the test "first", which has ended. What was set there is gone.',
      );
    });
    expect(second.end()).toEqual([]);
  });
});

describe.each(['the suite', 'one of them'])('concurrent tests on a mock made by %s', (maker) => {
  function setUp() {
    const all = suite();
    const [a, b] = [all.test('a'), all.test('b')];
    const greeter = (maker === 'the suite' ? all : a).run(() => new GreeterMock());
    a.run(() => greeter.expect_greet(arg.any()).returns('for a'));
    b.run(() => greeter.allow_log('b'));
    return { all, a, b, greeter };
  }

  test("do not meet, use or hear of each other's entries", () => {
    const { a, b, greeter } = setUp();
    expect(b.run(() => message(() => greeter.greet('Bob')))).toContain('Nothing is set');
    a.run(() => swallow(() => greeter.log('b')));
    b.run(() => reset(greeter));

    expect(b.end()).toEqual([]);
    expect(text(a.end()[0])).toMatch(/^2 mock failures/);
  });

  test('each get their own answers and calls', () => {
    const { a, b, greeter } = setUp();
    b.run(() => greeter.expect_greet(arg.any()).returns('for b'));
    expect(b.run(() => greeter.greet('Bob'))).toBe('for b');
    b.run(() => verify(greeter));
    expect(b.end()).toEqual([]);
    expect(a.run(() => greeter.greet('Ann'))).toBe('for a');
    expect(a.run(() => calls(greeter, 'greet'))).toEqual([['Ann']]);
  });

  test('are served by code that runs for no test', () => {
    const { all, a, greeter } = setUp();
    expect(all.run(() => greeter.greet('Ann'))).toBe('for a');
    expect(a.end()).toEqual([]);
  });
});

test("a test's own mock works for it whoever calls", () => {
  const all = suite();
  const [old, mine, other] = [all.test('old'), all.test('mine'), all.test('other')];
  old.end();
  const door = mine.run(() => new DoorMock());
  other.run(() => swallow(() => door.close()));
  old.run(() => door.expect_open());
  other.run(() => door.open());

  expect(other.end()).toEqual([]);
  expect(kinds(mine.end())).toEqual(['unexpected-call']);
});

describe('a call after its test ended', () => {
  test('names that test, and fails the suite even if it is swallowed', () => {
    const all = suite();
    const early = all.test('early');
    const door = early.run(() => new DoorMock());
    early.run(() => door.allow_open());
    early.end();

    early.run(() => swallow(() => door.open()));
    const [error] = all.end();
    expect(error.kind).toBe('late-call');
    expect(error.message).toContain('after the test "early" had ended');
  });

  test.each(['test', 'suite'])(
    'fails if its %s had forbidden it, whatever would take it',
    (owner) => {
      const file = suite();
      const all = new Simulated('suite', 'all', file);
      const early = all.test('early');
      const door = file.run(() => new DoorMock({ lenient: true }));
      (owner === 'test' ? early : all).run(() => door.expect_lock(1).never());
      early.end();
      all.end();

      early.run(() => [door.lock(2), door.open()]);
      file.test('next').run(() => door.lock(1));
      early.run(() => swallow(() => door.lock(1)));
      expect(kinds(file.end())).toEqual(['late-call']);
    },
  );

  test("does not meet the next test's expectation, but may use the suite's allowance", () => {
    const all = suite();
    const door = all.run(() => new DoorMock());
    all.run(() => door.allow_close());
    const [early, next] = [all.test('early'), all.test('next')];
    early.end();
    next.run(() => door.expect_open());

    early.run(() => door.close());
    expect(early.run(() => failure(() => door.open())).kind).toBe('late-call');
    expect(kinds(next.end())).toEqual(['unmet-expectation']);
  });
});

describe('at the end of a test', () => {
  test('a swallowed failure is reported', () => {
    expect(kindsOfTest(() => swallow(() => new DoorMock().open()))).toEqual(['unexpected-call']);
  });

  test('the failure that failed the test is not repeated, nor the expectation it showed', () => {
    const errors = errorsOfTest(() => {
      const door = new DoorMock();
      door.expect_lock(1);
      door.lock(2);
    });
    expect(kinds(errors)).toEqual(['unexpected-call']);
  });

  test.each<[string, (error: Error) => Error]>([
    ['its cause', (cause) => new Error('outer', { cause: new Error('inner', { cause }) })],
    ['a copy as its cause', ({ name, message }) => new Error('', { cause: { name, message } })],
    ['a quotation', ({ message }) => new Error(`Could not lock: ${message}`)],
  ])('nor is a failure that the error of the test has as %s', (_how, wrap) => {
    const errors = errorsOfTest(() => {
      const door = new DoorMock();
      swallow(() => door.open());
      try {
        door.lock(2);
      } catch (error) {
        throw wrap(error as Error);
      }
    });
    expect(errors.map((error) => error.kind)).toEqual([undefined, 'unexpected-call']);
    expect(errors[1].message).toMatch(/^DoorMock.open/);
  });

  test('an error that is its own cause is harmless', () => {
    const error = new Error('loop');
    error.cause = error;
    expect(suite().test('one').end(error)).toEqual([]);
  });

  test("failures are reported beside the test's own error", () => {
    const errors = errorsOfTest(() => {
      new DoorMock().expect_open();
      throw null;
    });
    expect(errors.map((error) => error?.kind)).toEqual([undefined, 'unmet-expectation']);
  });
});

test('a suite that ran no test is cleared without being verified', () => {
  const [all, skipped] = [suite(), suite()];
  const door = all.run(() => new DoorMock());
  const opens = skipped.run(() => door.expect_open());
  expect(closeScope(skipped.scope, [], false)).toEqual([]);
  expect(skipped.run(() => failure(() => door.open())).kind).toBe('late-call');
  expect(opens.callCount).toBe(0);
});
