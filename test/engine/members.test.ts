import { allowMember, arg, calls, expectMember, reset, verify } from 'traitmock';
import { failure, message, suite } from './support';
import { DoorMock, SettingsMock } from './types';

/** @mockable */
export interface Awkward {
  [Symbol.iterator](): Iterator<number>;
  [Symbol.dispose](): void;
  'with-dash'(): number;
  run(): number;
  expect_run(): number;
  size: number;
  get_size(): string;
  then(done: (value: number) => void): void;
  // eslint-disable-next-line @typescript-eslint/no-misused-new -- a member of that name is the point
  constructor(): number;
  __proto__(): number;
}

/** @mockable */
export interface Headers {
  [name: string]: string;
}

/** @mockable */
export interface Handler {
  (request: string, next?: () => void): number;
  new (seed: number): { seed: number };
  name: string;
  describe(): string;
}

/** @mockable */
export type Format = (value: number, unit: string) => string;

describe('properties', () => {
  test('props are read and written freely, until an expectation takes over', () => {
    const settings = new SettingsMock({ props: { theme: 'dark', version: 1 } });
    settings.theme = 'light';
    expect({ ...settings }).toEqual({ theme: 'light', version: 1 });

    settings.expect_set_theme('pink').never();
    expect(failure(() => (settings.theme = 'pink')).kind).toBe('forbidden-call');
  });

  test('a readonly property refuses a write, and has no builder for one', () => {
    const settings = new SettingsMock({ props: { version: 1 } });
    expect(() => Object.assign(settings, { version: 2 })).toThrow(
      'Cannot assign to SettingsMock.version: it is readonly.',
    );
    expect('expect_set_version' in settings).toBe(false);
  });

  test('expectMember tells a read from a write by its arguments', () => {
    const settings = new SettingsMock();
    expectMember(settings, 'theme').returns('dark');
    expectMember(settings, 'theme', 'darker');
    settings.theme += 'er';
    expect(() => verify(settings)).not.toThrow();
  });
});

describe('an optional member', () => {
  test('is absent until something is set on it, and again once that is gone', () => {
    const settings = new SettingsMock({ lenient: true });
    const present = () => ['reload' in settings, 'nickname' in settings];
    expect(present()).toEqual([false, false]);

    settings.allow_reload(true).returns(true);
    const read = settings.allow_get_nickname().returns('Al');
    settings.allow_set_nickname('Bo');
    expect([settings.reload?.(true), settings.nickname]).toEqual([true, 'Al']);
    read.remove();
    expect(present()).toEqual([true, true]);

    reset(settings);
    expect(present()).toEqual([false, false]);
  });

  test('is gone after the test that set it', () => {
    const all = suite();
    const settings = all.run(() => new SettingsMock());
    const one = all.test('one');
    one.run(() => settings.allow_reload(true));
    one.end();
    expect(settings.reload).toBeUndefined();
  });

  test('is there when props or the fallback have it', () => {
    const settings = new SettingsMock({
      props: { nickname: 'Al' },
      fallback: { reload: (force) => force },
    });
    expect([settings.nickname, settings.reload?.(true)]).toEqual(['Al', true]);
  });
});

describe('awkward names', () => {
  test('symbols and quoted names are written as in source code', () => {
    const awkward = new AwkwardMock();
    expect(message(() => [...awkward])).toBe(`AwkwardMock[Symbol.iterator]() was not expected.

Nothing is set for this member. Add expectMember(mock, key, …) or allowMember(mock, key, …) before the call.`);
    expect(message(() => awkward['with-dash']())).toMatch(/^AwkwardMock\["with-dash"\]\(\) was/);
  });

  test('a real member keeps its name, and a method goes before a property', () => {
    const awkward = new AwkwardMock();
    expectMember(awkward, 'run').returns(1);
    awkward.expect_expect_run().returns(2);
    awkward.expect_get_size().returns('method');
    allowMember(awkward, 'size').returns(3);
    expect([awkward.run(), awkward.expect_run(), awkward.get_size(), awkward.size]).toEqual([
      1,
      2,
      'method',
      3,
    ]);
  });

  test('then, constructor and __proto__ are ordinary members', async () => {
    const awkward = new AwkwardMock();
    awkward.expect_then(arg.any()).answers((done) => done(1));
    awkward.expect_constructor().returns(2);
    awkward.expect___proto__().returns(3);
    expect([await awkward, awkward.constructor(), awkward.__proto__()]).toEqual([1, 2, 3]);
    expect(awkward instanceof AwkwardMock).toBe(true);
  });

  test('a declared dispose is mocked like any other member', () => {
    const awkward = new AwkwardMock();
    expect(failure(() => awkward[Symbol.dispose]()).kind).toBe('unexpected-call');
  });
});

test('an index signature covers the keys that a test names, on that mock alone', () => {
  const headers = new HeadersMock({ props: { host: 'a' } });
  expectMember(headers, 'accept').returns('b');
  allowMember(headers, 1).returns('c');
  expect([headers.host, headers.accept, headers[1], headers.other]).toEqual([
    'a',
    'b',
    'c',
    undefined,
  ]);
  expect(Object.keys(new HeadersMock())).toEqual([]);
});

describe('a callable mock', () => {
  test('is called and constructed, and has members too', () => {
    const handler = new HandlerMock({ props: { name: 'mine' } });
    handler.expect_call('a').returns(1);
    handler.expect_new(2).returns({ seed: 3 });
    handler.expect_describe().returns('text');

    expect([handler('a'), new handler(2), handler.describe()]).toEqual([1, { seed: 3 }, 'text']);
    expect([calls(handler, 'call'), calls(handler, 'new')]).toEqual([[['a']], [[2]]]);
    expect([handler.name, handler.length, handler instanceof HandlerMock]).toEqual([
      'mine',
      1,
      true,
    ]);
  });

  test('is a function like any other', () => {
    const format = new FormatMock();
    format.expect_call(1, 'kg').returns('1 kg');
    expect(format.bind(null, 1)('kg')).toBe('1 kg');
    expect([format.name, format.length]).toEqual(['FormatMock', 2]);
    expect(() => Reflect.construct(format, [])).toThrow('FormatMock is not a constructor');
  });

  test('fails like any other', () => {
    const handler = new HandlerMock();
    handler.allow_call('a');
    handler.allow_new(1);
    expect(message(() => handler('b'))).toMatch(/^HandlerMock\("b"\) was not[^]* {2}call\("a"\) /);
    expect(message(() => new handler(2))).toMatch(/^new HandlerMock\(2\) was not[^]* {2}new\(1\) /);
  });

  test('falls back on a real function or class', () => {
    class Seeded {
      constructor(readonly seed: number) {}
    }
    expect(new FormatMock({ fallback: (value, unit) => value + unit })(1, 'g')).toBe('1g');
    expect(new new HandlerMock({ fallback: Seeded as never })(4)).toBeInstanceOf(Seeded);
    expect(failure(() => new HandlerMock({ fallback: {} })('a')).kind).toBe('unexpected-call');
  });
});

test('mocks of one class share nothing', () => {
  const [front, back] = [new DoorMock(), new DoorMock()];
  front.allow_open();
  expect(failure(() => back.open()).kind).toBe('unexpected-call');
  expect(DoorMock.name).toBe('DoorMock');
});

describe('a mock that was tampered with', () => {
  const ending = (mock: object) =>
    message(() => verify(mock))
      .split('\n\n')
      .at(-1);

  test('says that an unmet member was replaced, until it is restored', () => {
    const door = new DoorMock();
    const spy = jest.spyOn(door, 'open').mockReturnValue();
    door.expect_open();
    door.open();
    expect(ending(door)).toBe(
      'This member was replaced on the mock, by an assignment or a spy. A call counts only if the replacement passes it on.',
    );
    spy.mockRestore();
    expect(ending(door)).toMatch(/^Expectation, set at/);
  });

  test('works when frozen, and says why an optional member cannot appear', () => {
    const settings = Object.freeze(new SettingsMock());
    settings.expect_get_theme().returns('dark');
    settings.expect_reload(true).returns(true);
    expect([settings.theme, settings.reload]).toEqual(['dark', undefined]);
    expect(ending(settings)).toBe(
      'The mock was frozen or sealed while this optional member was absent, so it cannot appear. Set it up before freezing the mock.',
    );
  });

  test('keeps a spy on a getter when something is set on the property', () => {
    const settings = new SettingsMock();
    const spy = jest.spyOn(settings, 'theme', 'get');
    settings.expect_get_theme().returns('dark');
    settings.allow_set_theme('light');
    expect({ ...settings }).toEqual({ theme: 'dark' });
    expect(spy).toHaveBeenCalledTimes(1);
  });

  test('loses an assigned optional member to an expectation, and to reset', () => {
    const settings = new SettingsMock();
    settings.reload = () => false;
    settings.nickname = 'Al';
    settings.expect_reload(true).returns(true);
    expect(settings.reload(true)).toBe(true);
    reset(settings);
    expect(Object.keys(settings)).toEqual([]);
  });
});
