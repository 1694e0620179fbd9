import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { tsc } from '../support/tsc';

const fixtures = join(__dirname, 'fixtures');
let errors: string[];

beforeAll(() => {
  errors = tsc({ root: fixtures })
    .stdout.trim()
    .split(/\n(?! )/);
}, 120_000);

test('right expectations compile and wrong ones do not', () => {
  expect(errors.filter((error) => !error.startsWith('messages.ts'))).toEqual([]);
});

test('each wrong argument gets one message of at most three lines', () => {
  const calls = readFileSync(join(fixtures, 'messages.ts'), 'utf8').match(/^(greet|save)\(/gm);
  const messages = errors.filter((error) => error.startsWith('messages.ts'));
  expect(messages).toHaveLength(calls?.length ?? NaN);
  expect(messages.filter((message) => message.split('\n').length > 3)).toEqual([]);
});
