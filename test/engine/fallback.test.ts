import { EventEmitter } from 'node:events';
import type { Response } from 'express';
import { arg, checkpoint, reset } from 'traitmock';
import { failure, kindsOfTest, message, suite, swallow } from './support';
import { GreeterMock, SettingsMock } from './types';

/** @mockable */
interface Query<Row> {
  readonly not: Query<Row>;
  limit(count: number): Query<Row>;
  select<Part>(column: string): Query<Part>;
  connect(): Promise<this>;
  parent(): Query<Row> | undefined;
  drop(table?: string): void;
}

/** @mockable */
export type Reply = Response;

/** @mockable */
export type Emitter = EventEmitter;

/** @mockable */
function notify(who: string): string {
  return `told ${who}`;
}

describe('a never() without arguments', () => {
  test.each([{ lenient: true }, { fallback: { log() {} } }])('comes before %j', (options) => {
    const greeter = new GreeterMock(options);
    greeter.expect_log(...([] as unknown as [string])).never();
    expect(message(() => greeter.log('error', 1))).toMatch(
      /^GreeterMock.log\("error", 1\) must never be called/,
    );
  });

  test('comes before the real function', () => {
    NotifyMock.install()
      .expect_call(...([] as unknown as [string]))
      .never();
    expect(failure(() => notify('Jane')).kind).toBe('forbidden-call');
  });

  test('leaves alone what is allowed, where a call could have no argument', () => {
    const kinds = kindsOfTest(() => {
      const query = new QueryMock({ lenient: true });
      query.allow_drop('temporary');
      query.expect_drop().never();
      query.drop('temporary');
      swallow(() => query.drop('users'));
    });
    expect(kinds).toEqual(['forbidden-call']);
  });

  test('forbids what is allowed too, where every call has an argument, if its condition holds', () => {
    const greeter = new GreeterMock();
    greeter.allow_log(arg.rest());
    greeter
      .expect_log(...([] as unknown as [string]))
      .where((level) => level === 'error')
      .never();
    greeter.log('info');
    expect(failure(() => greeter.log('error')).kind).toBe('forbidden-call');
  });

  test("binds its own test's background work, and no other test", () => {
    const all = suite();
    const greeter = all.run(() => new GreeterMock({ lenient: true }));
    const [a, b] = [all.test('a'), all.test('b')];
    a.run(() => greeter.expect_log(...([] as unknown as [string])).never());
    b.run(() => greeter.log('info'));
    a.end();
    expect(a.run(() => failure(() => greeter.log('info'))).kind).toBe('late-call');
  });
});

describe('a chain stays on the mock', () => {
  test('when the fallback returns itself', () => {
    const emitter = new EmitterMock({ fallback: new EventEmitter() });
    emitter.expect_on('secret', arg.any()).never();
    const chain = () => emitter.on('ready', () => {}).on('secret', () => {});
    expect(failure(chain).kind).toBe('forbidden-call');
  });

  test('under callsFallback, from a getter and in a promise', async () => {
    const real = {
      get not() {
        return real;
      },
      limit: () => real,
      connect: async () => real,
    } as unknown as Query<number>;
    const query = new QueryMock<number>({ fallback: real });
    query.expect_limit(1).callsFallback();
    expect(await query.limit(1).not.connect()).toBe(query);
  });

  test('when a lenient member returns the mocked type', async () => {
    const query = new QueryMock<number>({ lenient: true });
    expect(await query.limit(1).not.select('id').connect()).toBe(query);
    expect(query.parent()).toBeUndefined();
  });

  test("through Express's aliases of this", () => {
    const reply = new ReplyMock({ lenient: true });
    reply.expect_end().never();
    expect(failure(() => reply.status(200).json({}).send('').end()).kind).toBe('forbidden-call');
  });
});

describe('a write to a property', () => {
  test('is kept by a lenient mock until reset', () => {
    const settings = new SettingsMock({ lenient: true });
    settings.theme = 'dark';
    checkpoint(settings);
    expect({ ...settings }).toEqual({ theme: 'dark' });
    reset(settings);
    expect([settings.theme, { ...settings }]).toEqual(['', {}]);
  });

  test('belongs to the test or suite that made it', () => {
    const all = suite();
    const settings = all.run(() => new SettingsMock({ lenient: true }));
    const [a, b] = [all.test('a'), all.test('b')];
    a.run(() => (settings.theme = 'of a'));
    all.run(() => (settings.theme = 'of the suite'));
    expect([a, b].map((each) => each.run(() => settings.theme))).toEqual(['of a', 'of the suite']);
  });

  test('points to props on a strict mock', () => {
    expect(message(() => (new SettingsMock().theme = 'dark'))).toContain(
      'To read and write it freely, give it a value in the option props.',
    );
  });
});

test('a strict installation runs the real function only when told to', () => {
  const notifier = NotifyMock.install({ strict: true });
  notifier.expect_call('Jane').callsFallback();
  expect(notify('Jane')).toBe('told Jane');
  expect(message(() => notify('Joe'))).toMatch(/^NotifyMock\("Joe"\) was not expected/);
});
