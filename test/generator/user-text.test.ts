import { createProject, type Files } from '../support';
import { tsc } from '../support/tsc';
import { PLUGIN, tsconfig, writeAugmentations, writeSiblings } from './support';

jest.setTimeout(300_000);

const TEXTS = [
  "it's",
  'say "hi"',
  'back\\slash\\',
  'a */ b /* c // d',
  'line\n  break',
  'return\r\nfeed\r',
  'separators\u2028\u2029\u0085',
  '`${tick}`$',
  "$& $1 $'",
  '__gap0__',
  '\x000\x00',
  '\n/** @ts-ignore */\n',
  'lone \ud800 and 😀',
  '__proto__',
  '',
];
const FOLDER = `it's "a" $& (b) é*`;

const literal = (text: string) =>
  JSON.stringify(text).replace(/[\u2028\u2029]/g, (c) => `\\u${c.charCodeAt(0).toString(16)}`);
const inTemplate = (text: string) => literal(text).slice(1, -1).replace(/[`$]/g, '\\$&');
const each = (line: (text: string, index: number) => string) => TEXTS.map(line).join('\n');

const source = `
export namespace Keys { export namespace Of { export const close: unique symbol = Symbol(); } }
export const open: unique symbol = Symbol();
export enum Level { 'a-b' = 1, "it's */" = 2 }

/** @mockable */
export interface Keyed {
  [/* ' */ \\u006fpen // "
  ](): number;
  [Keys // why
    . /* not */ Of
    .close](): number;
  ${each((text) => `${literal(text)}(): number;`)}
}

/** @mockable */
export interface Few { "it's\\n*/"(gr\\u00fc\\u00dfe: string): number }

/** @mockable */
export interface Constrained {
  level<T extends (typeof Level)["it's */"]>(value: T): T;
  ${each((text, i) => `literal${i}<T extends ${literal(text)} | Date>(value: T): T;`)}
  ${each((text, i) => `key${i}<T extends { ${literal(text)}: Date }>(value: T): T;`)}
  ${each((text, i) => `template${i}<T extends \`${[text, text, text].map(inTemplate).join('${number}x')}\`>(value: T): T;`)}
}`;

const usage = (ending: string, symbols: string) => `
import { Keys, Level, open } from ${literal(`./${FOLDER}/o'dd.js`)};
import { ConstrainedMock, FewMock, KeyedMock } from ${literal(`./${FOLDER}/o'dd${ending}`)};
declare const console: { log(text: string): void };

const keyed = new KeyedMock();
const results: unknown[] = [];
${each((text, i) => `keyed[${literal(`expect_${text}`)}]().returns(${i}); results.push(keyed[${literal(text)}]());`)}
const few = new FewMock();
few["expect_it's\\n*/"]('a').returns(-1);
results.push(few["it's\\n*/"]('a'), ...[${symbols}].map((member) => typeof member));
console.log(JSON.stringify(results));

export function compiles(mock: ConstrainedMock): unknown {
  mock.expect_level(Level["it's */"]);
  ${each((text, i) => `mock.expect_literal${i}(${literal(text)});`)}
  ${each((text, i) => `mock.expect_key${i}({ ${literal(text)}: new Date() });`)}
  ${each((text, i) => `mock.expect_template${i}(${literal([text, text, text].join('1x'))});`)}
  ${each((_, i) => `// @ts-expect-error\nmock.expect_template${i}('other');`)}
  return Keys;
}`;

function projectOf(main: string, config: Files) {
  const files = { [`${FOLDER}/o'dd.ts`]: source, 'main.ts': main, ...config };
  return createProject(files, ['typescript', 'ts-patch']);
}
const results = (...rest: string[]) => `${JSON.stringify([...TEXTS.keys(), -1, ...rest])}\n`;
const BOTH_SYMBOLS = 'keyed[open], keyed[Keys.Of.close]';

test('comments, quotes and line breaks in keys, types and paths stay text in place', () => {
  const project = projectOf(usage('.js', BOTH_SYMBOLS), tsconfig(PLUGIN));
  expect(project.run('tspc')).toMatchObject({ status: 0, output: '' });
  expect(project.run('node', ['out/main.js']).output).toBe(results('function', 'function'));
});

test('they stay text in a sibling and in traitmock-env.d.ts', () => {
  const project = projectOf(usage('.mock.js', 'keyed[open]'), tsconfig());
  writeSiblings(project);
  writeAugmentations(project);
  project.write({ 'editor.ts': usage('.js', BOTH_SYMBOLS) });
  expect(tsc(project)).toMatchObject({ status: 0, output: '' });
  expect(project.run('node', ['out/main.js']).output).toBe(results('function'));
});
