import {
  arg,
  calls,
  checkpoint,
  reset,
  takeCalls,
  verify,
  verifyAll,
  wasCalledWith,
} from 'traitmock';
import { errorsOfTest, failure, kindsOfTest, suite, swallow, text } from './support';
import { DoorMock, GreeterMock, jane, SettingsMock, UserStoreMock } from './types';

describe('verify', () => {
  test('reports all failures of all its mocks together, each once', () => {
    const [door, greeter, other] = [new DoorMock(), new GreeterMock(), new DoorMock()];
    door.expect_open();
    other.expect_close();
    swallow(() => greeter.greet('Ann'));

    expect(text(failure(() => verify(door, greeter, door))).match(/^\d.*/gm)).toEqual([
      '2 mock failures.',
      '1) GreeterMock.greet("Ann") was not expected.',
      '2) DoorMock.open() was expected once, but was never called.',
    ]);
    other.close();
  });

  test('fails for as long as something is wrong, and clears nothing', () => {
    const door = new DoorMock();
    door.expect_open();
    failure(() => verify(door));
    failure(() => verify(door));
    door.open();
    expect(() => verify(door)).not.toThrow();
  });

  test('what it has reported is not repeated when the test ends, unless it changed', () => {
    const kindsAfter = (change: (door: DoorMock, opens: { times(n: number): void }) => void) =>
      kindsOfTest(() => {
        const door = new DoorMock();
        const opens = door.expect_open().times(2);
        swallow(() => verify(door));
        change(door, opens);
      });
    expect(kindsAfter(() => {})).toEqual([]);
    expect(kindsAfter((door) => door.open())).toEqual(['unmet-expectation']);
    expect(kindsAfter((_door, opens) => opens.times(3))).toEqual(['unmet-expectation']);
  });
});

test("verifyAll covers the test's mocks and its suite's, and no other test's", () => {
  const all = suite();
  const [mine, other] = [all.test('mine'), all.test('other')];
  all.run(() => new DoorMock({ name: 'shared' }).expect_open());
  other.run(() => new DoorMock({ name: 'other' }).expect_open());
  mine.run(() => new DoorMock({ name: 'mine' }).expect_open());

  const error = mine.run(() => failure(verifyAll));
  expect(error.message.match(/\w+(?=\.open)/g)).toEqual(['mine', 'shared']);
  expect(() => suite().run(verifyAll)).not.toThrow();
});

test('checkpoint verifies, then clears expectations, allowances and calls', () => {
  const door = new DoorMock();
  door.expect_open();
  door.allow_close();
  door.open();
  checkpoint(door);

  expect(calls(door, 'open')).toEqual([]);
  expect(failure(() => door.open()).kind).toBe('unexpected-call');
  expect(failure(() => door.close()).kind).toBe('unexpected-call');
  expect(failure(() => checkpoint(door)).kind).toBe('unexpected-call');
  expect(() => verify(door)).not.toThrow();
});

test('reset clears everything, failures and written props too, and the mock goes on working', () => {
  const errors = errorsOfTest(() => {
    const settings = new SettingsMock({ props: { theme: 'dark' }, ordered: true });
    settings.theme = 'light';
    settings.expect_reload(true);
    swallow(() => settings.version);
    reset(settings);

    expect(settings.theme).toBe('dark');
    settings.expect_get_version();
  });
  expect(errors.map((error) => text(error).split('\n')[0])).toEqual([
    'SettingsMock.version was expected once, but was never called.',
  ]);
});

describe('using', () => {
  test('verifies an expectation at the end of its block, and removes it', () => {
    const door = new DoorMock();
    {
      using _opens = door.expect_open().atLeast(1);
      door.open();
    }
    expect(failure(() => door.open()).kind).toBe('unexpected-call');

    const error = failure(() => {
      using _closes = door.expect_close();
    });
    expect(error.kind).toBe('unmet-expectation');
    expect(failure(() => door.close()).kind).toBe('unexpected-call');
  });

  test('lets an allowance override another for a block', () => {
    const greeter = new GreeterMock();
    greeter.allow_greet('Ann').returns('outer');
    {
      using _override = greeter.allow_greet('Ann').returns('inner');
      expect(greeter.greet('Ann')).toBe('inner');
    }
    expect(greeter.greet('Ann')).toBe('outer');
  });

  test('verifies a mock', () => {
    const error = failure(() => {
      using door = new DoorMock();
      door.expect_open();
    });
    expect(error.kind).toBe('unmet-expectation');
  });

  test('does not hide the error that left the block', () => {
    const own = new Error('own');
    const errors = errorsOfTest(() => {
      using door = new DoorMock();
      using _closes = door.expect_close();
      door.expect_open();
      throw own;
    });
    expect(errors.slice(1).map((error) => text(error).split(' was')[0])).toEqual([
      'own',
      'DoorMock.close()',
      'DoorMock.open()',
    ]);
  });

  test('leaves a failing call on record when the error of its block is swallowed', () => {
    const kinds = kindsOfTest(() =>
      swallow(() => {
        using door = new DoorMock();
        door.open();
      }),
    );
    expect(kinds).toEqual(['unexpected-call']);
  });

  test('shows a failing call that left the block once', () => {
    const errors = errorsOfTest(() => {
      using door = new DoorMock();
      door.open();
    });
    expect(errors.map((error) => error.kind ?? error.name)).toEqual([
      'SuppressedError',
      'unexpected-call',
    ]);
  });
});

describe('the log of calls', () => {
  test('calls gives copies of the declared arguments of every call, failed ones too', () => {
    const store = new UserStoreMock({ fallback: { flush: async () => {} } });
    store.allow_find(arg.lt(3)).returns(jane);
    [1, 2].map(store.find);
    void store.flush();
    failure(() => store.find(3));

    calls(store, 'find')[0].pop();
    expect(calls(store, 'find')).toEqual([[1], [2], [3]]);
    expect(calls(store, 'flush')).toEqual([[]]);
  });

  test("a property's reads have no argument and its writes have one", () => {
    const settings = new SettingsMock({ props: { theme: 'dark' } });
    settings.theme += 'er';
    expect(calls(settings, 'theme')).toEqual([[], ['darker']]);
  });

  test('takeCalls starts one member afresh, and leaves the counts', () => {
    const door = new DoorMock({ lenient: true });
    const locks = door.expect_lock(arg.any()).times(3);
    door.lock(1);
    door.open();
    door.lock(2);

    expect(takeCalls(door, 'lock')).toEqual([[1], [2]]);
    expect(takeCalls(door, 'lock')).toEqual([]);
    door.lock(3);
    expect([calls(door, 'lock'), calls(door, 'open'), locks.callCount]).toEqual([[[3]], [[]], 3]);
  });

  test('wasCalledWith matches as expectations do', () => {
    const store = new UserStoreMock({ lenient: true });
    store.save({ ...jane, id: 1 });
    store.save(jane, true);
    expect(wasCalledWith(store, 'save', arg.partial({ id: 7 }), true)).toBe(true);
    expect(wasCalledWith(store, 'save', jane)).toBe(false);
    expect(wasCalledWith(store, 'find', arg.any())).toBe(false);
  });

  test('with record: false calls are still counted and failures still kept', () => {
    const [error] = errorsOfTest(() => {
      const door = new DoorMock({ record: false, fallback: { lock() {} } });
      door.expect_open();
      door.open();
      door.lock(1);
      swallow(() => door.close());
      swallow(() => door.close());
    });
    expect(error.message).toMatch(/^2 mock failures/);
    expect(error.message).not.toContain('Earlier calls');
  });
});
