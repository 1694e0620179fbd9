import { already, arg, checkpoint, inOrder, reset, satisfied, verify } from 'traitmock';
import { errorsOfTest, failure, here, kindsOfTest, message, text, topFrame } from './support';
import { DoorMock, GreeterMock, jane, SettingsMock, UserStoreMock } from './types';

/** The errors of a test that locks with each of `codes`, and then makes `assertions`. */
const after = (codes: number[], assertions: (door: DoorMock) => unknown) =>
  errorsOfTest(() => {
    const door = new DoorMock({ lenient: true });
    for (const code of codes) door.lock(code);
    assertions(door);
  });

test.each<[string, (door: DoorMock) => unknown]>([
  ['one call by default', (door) => already(door).expect_lock(1)],
  ['a count', (door) => already(door).expect_lock(2).times(2)],
  ['a range', (door) => already(door).expect_lock(arg.any()).atLeast(1).atMost(3)],
  ['never', (door) => already(door).expect_lock(3).never()],
  [
    'where',
    (door) =>
      already(door)
        .expect_lock(arg.any())
        .where((code) => code < 2),
  ],
  [
    'two that match the same call',
    (door) => [already(door).expect_lock(arg.any()).times(3), already(door).expect_lock(1)],
  ],
  ['a later call, which it ignores', (door) => [already(door).expect_lock(1), door.lock(1)]],
  ['one that is removed', (door) => already(door).expect_lock(9).remove()],
  ['one that is reset', (door) => [already(door).expect_lock(9), reset(door)]],
])('passes for %s', (_name, assertions) => {
  expect(after([1, 2, 2], assertions)).toEqual([]);
});

test('a missing call shows its near miss, and points at the line', () => {
  let line;
  const [error] = errorsOfTest(() => {
    const store = new UserStoreMock();
    store.expect_save(arg.any());
    store.save(jane);
    // prettier-ignore
    [, line] = [already(store).expect_save({ id: 7, address: { city: 'Rome' } }), here()];
  });
  expect(text(error)).toMatch(
    /was expected once, but was never called[^]*user.address.city: expected "Rome", received "London"/,
  );
  expect(topFrame(error)).toBe(line);
});

test.each<[string, (door: DoorMock) => unknown, string]>([
  [
    'too many calls',
    (door) => already(door).expect_lock(2),
    'DoorMock.lock(2) was called too often: this is call 2.\n\nExpectation, set at HERE\n  lock(2)   wanted once, called 2 times',
  ],
  ['too few', (door) => already(door).expect_lock(2).times(3), 'but was called 2 times'],
  ['never', (door) => already(door).expect_lock(1).never(), 'lock(1) must never be called'],
  [
    'a call that comes afterwards',
    (door) => [already(door).expect_lock(3), door.lock(3)],
    'came after already(), which sees only earlier calls. Await the code first.',
  ],
  [
    'where',
    (door) =>
      already(door)
        .expect_lock(1)
        .where((code) => code > 1),
    'the where condition does not hold',
  ],
])('fails for %s', (_name, assertions, expected) => {
  expect(after([1, 2, 2], assertions).map(text)).toEqual([expect.stringContaining(expected)]);
});

test('a never() without arguments forbids any', () => {
  const kinds = kindsOfTest(() => {
    const greeter = new GreeterMock({ lenient: true });
    greeter.log('error');
    already(greeter)
      .expect_log(...([] as unknown as [string]))
      .never();
  });
  expect(kinds).toEqual(['forbidden-call']);
});

test('verify, checkpoint and using judge it at once', () => {
  for (const judge of [verify, checkpoint]) {
    const door = new DoorMock();
    already(door).expect_open();
    expect(failure(() => judge(door)).kind).toBe('unmet-expectation');
  }
  const error = failure(() => {
    using _opened = already(new DoorMock()).expect_open();
  });
  expect(error.kind).toBe('unmet-expectation');
});

test('captures are filled at its line, from the calls that where lets through', () => {
  const door = new DoorMock({ lenient: true });
  [1, 2, 3].forEach((code) => door.lock(code));
  const codes = arg.capture<number>();
  const locks = already(door).expect_lock(codes).times(2);
  expect([codes.values, locks.callCount]).toEqual([[1, 2, 3], 3]);
  locks.where((code) => code !== 2);
  expect([codes.values, locks.callCount]).toEqual([[1, 3], 2]);
});

test('arguments are judged as they are at its line', () => {
  const kinds = kindsOfTest(() => {
    const [store, user] = [new UserStoreMock({ lenient: true }), { ...jane }];
    store.save(user);
    already(store).expect_save(jane);
    user.id = 8;
  });
  expect(kinds).toEqual([]);
});

test('it judges writes to properties', () => {
  const kindsWith = (theme: string) =>
    kindsOfTest(() => {
      const settings = new SettingsMock({ props: { theme: 'dark' } });
      settings.theme = 'light';
      already(settings).expect_set_theme(theme);
    });
  expect([kindsWith('light'), kindsWith('dark')]).toEqual([[], ['unmet-expectation']]);
});

describe('inOrder', () => {
  const errorsWhen = (act: (front: DoorMock, back: DoorMock) => void) =>
    errorsOfTest(() => {
      const [front, back] = ['front', 'back'].map((name) => new DoorMock({ name, lenient: true }));
      act(front, back);
      inOrder(
        already(front).expect_open(),
        [already(back).expect_open(), already(back).expect_close()],
        already(front).expect_open(),
      );
    }).map(text);

  test('passes across mocks, with a phase and a repeated step', () => {
    expect(errorsWhen((a, b) => [a.open(), b.close(), b.open(), a.open()])).toEqual([]);
  });

  test('knows the order of long runs and of calls in turn', () => {
    const kindsWith = (last: number) =>
      kindsOfTest(() => {
        const doors = [new DoorMock({ lenient: true }), new DoorMock({ lenient: true })];
        const turns = [0, 0, 0, 1, 0, 1, 1, 1, 0, 1, 0, 0];
        turns.forEach((door, code) => doors[door].lock(code));
        const codes = [...turns.keys()].filter((code) => code !== last).concat(last);
        inOrder(...codes.map((code) => already(doors[turns[code]]).expect_lock(code)));
      });
    expect([kindsWith(11), kindsWith(6)]).toEqual([[], ['out-of-order']]);
  });

  test('fails once for a call out of turn', () => {
    expect(errorsWhen((a, b) => [b.open(), a.open(), b.close(), a.open()])).toEqual([
      expect.stringMatching(/^back.open\(\) was called out of order[^]*1\. due +front.open/),
    ]);
  });

  test('fails for a missing last step', () => {
    expect(errorsWhen((a, b) => [a.open(), b.open(), b.close()])).toEqual([
      expect.stringContaining('front.open() was expected once, but was never called'),
    ]);
  });
});

test.each<[(door: DoorMock) => unknown, string]>([
  [
    (door) =>
      (already(door).expect_open() as unknown as ReturnType<DoorMock['expect_open']>).throws(1),
    'already() judges calls that have been answered, so it takes no throws().',
  ],
  [
    (door) => inOrder(already(door).expect_open().never(), door.expect_close().anyTimes()),
    'An order cannot mix expectations of already() with ones that wait for their calls.',
  ],
  [
    (door) => satisfied(already(door).expect_open().never()),
    'satisfied() cannot wait for an expectation of already()',
  ],
  [
    () => already(new DoorMock({ record: false })).expect_open(),
    'already() needs the log of calls, but DoorMock has record: false.',
  ],
  [() => already({}), 'already() needs a mock, but got {}.'],
])('misuse is refused: %#', (misuse, expected) => {
  expect(message(() => misuse(new DoorMock()))).toContain(expected);
});
