import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkout } from '../support';
import { errorsOf, typesProject } from './support';

jest.setTimeout(600_000);

const read = (path: string): string => readFileSync(join(checkout, path), 'utf8');

test.each([
  ['generate', 'tsc'],
  ['types', 'tsc'],
  ['in place', 'tspc'],
] as const)('%s: what is right compiles, and each mistake gets its message', (route, compiler) => {
  const { mistakes, others } = errorsOf(typesProject(route), compiler);
  expect(others).toEqual([]);
  const report = mistakes.map(({ line, message }) => `${line}\n${message}\n`).join('\n');
  expect(report).toBe(read('test/types/fixtures/mistakes.txt'));
});

test('each mistake has one message, of at most three lines', () => {
  const entries = read('test/types/fixtures/mistakes.txt').trim().split('\n\n');
  const wrongLines = read('test/types/fixtures/mistakes.ts').match(/(?<=^ {2}).*/gm);
  expect(entries.map((entry) => entry.split('\n')[0])).toEqual(wrongLines);
  expect(entries.filter((entry) => entry.split('\n').length > 1 + 3)).toEqual([]);
});

test('the manual lists every hint', () => {
  const hints = read('runtime/types/hints.ts').match(/(?<=')[A-Z][^'\n]+(?=';)/g)!;
  expect(hints).toHaveLength(7);
  expect(hints.filter((hint) => !read('docs/troubleshooting.md').includes(hint))).toEqual([]);
});
