// Situations in which mocking libraries are known to surprise their users.
import { inspect } from 'node:util';
import { arg, calls, satisfied, verify } from 'traitmock';
import { failure, message, suite, swallow } from './support';
import {
  DoorMock,
  GreeterMock,
  jane,
  MathsMock,
  SettingsMock,
  SinkMock,
  UserStoreMock,
} from './types';

const nextTurn = () => new Promise((done) => setTimeout(done));

describe('with a fixture', () => {
  let greeter: GreeterMock;
  beforeEach(() => {
    greeter = new GreeterMock();
    greeter.allow_greet(arg.any()).returns('Hello');
  });

  test('a test overrides the default, which still serves other arguments', () => {
    greeter.allow_greet('Ann').returns('Hi Ann');
    expect([greeter.greet('Ann'), greeter.greet('Bob')]).toEqual(['Hi Ann', 'Hello']);
  });
});

test.each<[string, (act: () => void) => unknown]>([
  ['a timer', (act) => setTimeout(() => swallow(act))],
  ['a floating promise', (act) => Promise.resolve().then(act).catch(Boolean)],
])('a forbidden call made in %s fails the test', async (_where, start) => {
  const simulated = suite().test('background');
  simulated.run(() => {
    const door = new DoorMock();
    door.expect_open().never();
    start(door.open);
  });
  await nextTurn();
  expect(simulated.end()[0].message).toContain('DoorMock.open() must never be called.');
});

test('a test waits for a background call without sleeping', async () => {
  const door = new DoorMock();
  const closes = door.expect_close();
  setImmediate(() => setTimeout(door.close));
  await satisfied(door, { timeout: 60_000 });
  expect(closes.callCount).toBe(1);
});

test('an unlimited expectation that hides a later one is named', () => {
  const door = new DoorMock();
  door.expect_lock(arg.any()).anyTimes().named('any code');
  door.expect_lock(1);
  door.lock(1);
  expect(message(() => verify(door)).split('\n\n')[2]).toBe(`Near misses:
  lock(1)
    was taken by lock(any), "any code", set at HERE, wanted any number of times.
    That one never runs out. Limit its count, make it an allowance, or give this one a higher priority.`);
});

test('an expectation set after the call is explained', () => {
  const door = new DoorMock({ lenient: true });
  door.open();
  door.expect_open();
  expect(message(() => verify(door)).split('\n\n')[2]).toBe(`Near misses:
  open()
    came before the expectation was set. Set expectations first, then run the code.`);
});

describe('a mock', () => {
  test('is awaited', async () => {
    const door = new DoorMock();
    expect(await door).toBe(door);
    expect(await (async () => door)()).toBe(door);
  });

  test('is logged, without reading its properties', () => {
    const settings = new SettingsMock();
    settings.expect_get_theme().never();
    expect(inspect(settings)).toBe('SettingsMock { theme: [Getter/Setter] }');
    expect(inspect(new SinkMock())).toBe('SinkMock { take: [Function: method] }');
    expect(JSON.stringify(new DoorMock())).toBe('{}');
  });

  test('is snapshotted', () => {
    expect([new SinkMock(), new SettingsMock({ props: { theme: 'dark' } })]).toMatchInlineSnapshot(`
      [
        SinkMock {
          "take": [Function],
        },
        SettingsMock {
          "theme": "dark",
        },
      ]
    `);
  });

  test('is spread and destructured', () => {
    const door = new DoorMock();
    door.expect_open();
    door.expect_close();
    const copy = { ...door };
    const { close } = door;
    copy.open();
    close();
    expect(Object.keys(copy)).toEqual(['open', 'close', 'lock']);
  });

  test('is spied on', () => {
    const door = new DoorMock();
    const spy = jest.spyOn(door, 'lock');
    door.expect_lock(1).times(2);
    door.lock(1);
    expect(spy.mock.calls).toEqual([[1]]);
    spy.mockRestore();
    door.lock(1);
  });

  test('is passed as an argument, rightly and wrongly', () => {
    const [sink, front, back] = [new SinkMock(), new DoorMock(), new DoorMock({ name: 'back' })];
    sink.expect_take({ door: front });

    expect(message(() => sink.take({ door: back }))).toMatch(
      /value\.door: expected DoorMock, received back.*identity/,
    );
    sink.take({ door: front });
    expect(calls(sink, 'take')).toEqual([[{ door: back }], [{ door: front }]]);
    expect(front).not.toEqual(new DoorMock());
  });
});

test('a string matcher meets null', () => {
  const greeter = new GreeterMock();
  greeter.allow_greet(arg.matches(/null/)).returns('');
  const error = failure(() => greeter.greet(null as never));
  expect(error.kind).toBe('unexpected-call');
  expect(error.message).toMatch(/name: expected .*\/null\/.*, received null/);
});

describe('an argument is mutated after the call', () => {
  test('the call keeps its verdict, and the log holds the object itself', () => {
    const store = new UserStoreMock();
    const user = structuredClone(jane);
    store.expect_save(jane);
    store.save(user);
    user.id = 8;
    verify(store);
    expect(calls(store, 'save')[0][0]).toBe(user);
  });

  test('a call that matches only now does not count, and the message says why', () => {
    const store = new UserStoreMock();
    const user = { ...jane, id: 8 };
    store.expect_save(jane);
    store.allow_save(arg.any());
    store.save(user);
    user.id = 7;
    expect(message(() => verify(store))).toContain(
      'matches now but did not when it came: an argument was changed after the call.',
    );
  });

  test('a failure shows the argument as it was', () => {
    const store = new UserStoreMock();
    const user = { ...jane };
    swallow(() => store.save(user));
    user.id = 8;
    expect(message(() => verify(store))).toContain('save({ id: 7,');
  });
});

test("a setter's answer sets up the getter", () => {
  const settings = new SettingsMock();
  settings.expect_set_theme(arg.any()).answers((theme) => {
    settings.allow_get_theme().returns(theme);
  });
  settings.theme = 'dark';
  expect(settings.theme).toBe('dark');
});

test('an answer recurses through the mock', () => {
  const maths = new MathsMock();
  maths.expect_factorial(0).returns(1);
  maths
    .expect_factorial(arg.gt(0))
    .times(5)
    .answers((n) => n * maths.factorial(n - 1));
  expect(maths.factorial(5)).toBe(120);
});

test('a rejects that is never called makes no promise to go unhandled', async () => {
  const reject = jest.spyOn(Promise, 'reject');
  new UserStoreMock().allow_load(1).rejects(new Error('unused'));
  await nextTurn();
  expect(reject).not.toHaveBeenCalled();
  reject.mockRestore();
});
