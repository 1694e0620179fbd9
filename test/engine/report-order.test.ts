import assert from 'node:assert';
import { arg } from 'traitmock';
import { errorsOfTest, message, swallow, text } from './support';
import { DoorMock, jane, SettingsMock, UserStoreMock } from './types';

test('failed calls are listed as they came, across mocks', () => {
  const [error] = errorsOfTest(() => {
    const [a, b] = [new DoorMock({ name: 'a' }), new DoorMock({ name: 'b' })];
    a.allow_close();
    swallow(() => b.lock(1));
    swallow(() => a.lock(2));
    swallow(() => b.lock(3));
  });
  expect(text(error).match(/(?<=^\d\) )\S+/gm)).toEqual(['b.lock(1)', 'a.lock(2)', 'b.lock(3)']);
});

test('reads of props give way to other calls in the history', () => {
  const settings = new SettingsMock({ props: { theme: 'dark' } });
  settings.allow_reload(true).returns(true);
  settings.reload!(true);
  for (let read = 0; read < 2000; read++) void settings.theme;
  expect(message(() => settings.version)).toContain(
    'Earlier calls on this mock:\n  1. reload(true)\n  …\n  1995. theme\n',
  );
});

test('nor do they hide a near miss', () => {
  const [error] = errorsOfTest(() => {
    const settings = new SettingsMock({ props: { theme: 'dark' }, lenient: true });
    settings.expect_reload(true).returns(true);
    settings.reload!(false);
    for (let read = 0; read < 2000; read++) void settings.theme;
  });
  expect(text(error)).toContain('force: expected true, received false');
});

test('a failed where shows the nested values', () => {
  const store = new UserStoreMock();
  store.expect_save(arg.any()).where(({ address }) => address.city === 'Rome');
  expect(message(() => store.save(jane))).toContain(
    'the where condition does not hold for { id: 7, address: { city: "London" } }',
  );
});

describe('the error of a failed call', () => {
  const fateOf = (act: (call: () => void) => void) =>
    text(errorsOfTest(() => act(() => new DoorMock().open()))[0]).split('this error, ')[1];

  test.each<(call: () => void) => void>([
    (call) => expect(call).toThrow(),
    (call) => expect(call).toThrow('not expected'),
    (call) => assert.throws(call, /not expected/),
  ])('is not said to be swallowed when an assertion got it: %#', (act) => {
    expect(fateOf(act)).toBe(
      'and an assertion received it. A failed call fails the test even so: ' +
        'to test one on purpose, call reset(mock) afterwards.',
    );
  });

  test('is, when the code under test logged it and threw another', () => {
    const rethrow = (call: () => void) => () => {
      try {
        call();
      } catch (error) {
        throw new Error((error as Error).name);
      }
    };
    expect(fateOf((call) => expect(rethrow(call)).toThrow())).toBe(
      'but it did not reach the test.',
    );
  });
});
