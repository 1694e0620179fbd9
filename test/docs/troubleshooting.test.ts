import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { complaints } from '../../transformer/model/problems';
import { checkout } from '../support';
import { read } from './pages';

const rows = [...read('docs/troubleshooting.md').matchAll(/^\| (`.*?) +\| (.*?) +\|/gm)].map(
  ([, first, second]) => ({
    // A cell may go on to say where the message shows, after a comma.
    messages: first.split('<br>').map((part) => /^`(.*?)`/.exec(part)![1]),
    code: /^TS(\d+)$/.exec(second)?.[1],
  }),
);

/** `…` stands for anything within a line. */
const patternOf = (message: string) =>
  new RegExp(message.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&').replaceAll('…', '.*'));

/** The product's source without its comments, and with strings that `+` joins as one. */
const source = ['runtime', 'transformer']
  .flatMap((folder) =>
    readdirSync(join(checkout, folder), { recursive: true, encoding: 'utf8' })
      .filter((file) => file.endsWith('.ts'))
      .map((file) => read(`${folder}/${file}`)),
  )
  .join('\n')
  .replace(/^\s*(\/\/|\/?\*).*/gm, '')
  .replace(/['"`] \+\s+['"`]/g, '');

const compileErrors = read('test/types/fixtures/mistakes.txt');

/** What the compiler or Node says when a step is missing, and a test that sees them say it. */
const FOREIGN: Record<string, string> = {
  'has no exported member …': 'test/editor/editor.test.ts',
  'Cannot find name …': 'test/preset/set-up.test.ts',
  "Cannot find name 'test'": 'test/docs/setup.test.ts',
  'is not a constructor': 'test/runners/rules.test.ts',
  'is not a function': 'test/loader/register.test.ts',
};

test.each(rows.filter(({ code }) => !code).flatMap(({ messages }) => messages))(
  'a user can still see "%s"',
  (message) => {
    const texts = message in FOREIGN ? [read(FOREIGN[message])] : [source, compileErrors];
    expect(texts.some((text) => patternOf(message).test(text))).toBe(true);
  },
);

test('each diagnostic is listed under its code, with its own words', () => {
  const diagnostics = Object.values(complaints).map((make) => make('A', 'B', 'C', 'D'));
  expect(diagnostics.map(({ code, message }) => [String(code), message])).toEqual(
    rows
      .filter(({ code }) => code)
      .map(({ code, messages }) => [code, expect.stringMatching(patternOf(messages[0]))]),
  );
});
