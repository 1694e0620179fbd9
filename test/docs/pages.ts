// How the manual's code blocks run:
// - Each is a whole file whose first line gives its path, and those of a page form one project.
// - A `diff` block changes a file of its page. The page's tests then run again, and must pass.
// - `fails` after the language marks a test that must fail with the `text` block that follows.
// - `generated` marks the command's output, which test/cli compares with the real one.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkout } from '../support';

export interface Example {
  page: string;
  /** From the comment on its first line. */
  path: string | undefined;
  /** The words after the language. */
  marks: string[];
  code: string;
  /** The `text` block that follows it. */
  output: string | undefined;
  isDiff: boolean;
}

export const pages = [
  'README.md',
  ...readdirSync(join(checkout, 'docs'), { encoding: 'utf8', recursive: true })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

export const read = (page: string) => readFileSync(join(checkout, page), 'utf8');

export function blocksOf(page: string) {
  return [...read(page).matchAll(/^```(.*)\n([^]*?)^```$/gm)].map(([, info, code]) => {
    const [language, ...marks] = info.split(' ');
    return { language, marks, code };
  });
}

/** The text of a page's blocks in one language. */
export const textsOf = (page: string, wanted: string) =>
  blocksOf(page)
    .filter(({ language }) => language === wanted)
    .map(({ code }) => code.trim());

export function examplesOf(page: string): Example[] {
  return blocksOf(page).flatMap(({ language, marks, code }, index, blocks) => {
    if (!/^([cm]?[jt]sx?|diff)$/.test(language) || marks.includes('generated')) return [];
    const next = blocks[index + 1];
    const output = next?.language === 'text' ? next.code.trimEnd() : undefined;
    const path = /^\/\/ (\S+\.\w+)\n/.exec(code)?.[1];
    return { page, path, marks, code, output, isDiff: language === 'diff' };
  });
}

/** The blocks as files, by path. */
export const filesOf = (examples: Example[]): Record<string, string> =>
  Object.fromEntries(examples.map(({ path, code }) => [path, code]));
