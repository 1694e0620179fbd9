import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkout } from '../support';

export interface Example {
  page: string;
  /** From the comment on its first line. */
  path: string | undefined;
  /** The words after the language: `fails`, or a runner other than Jest. */
  marks: string[];
  code: string;
  /** The `text` block that follows it. */
  output: string | undefined;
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

export function examplesOf(page: string): Example[] {
  return blocksOf(page).flatMap(({ language, marks, code }, index, blocks) => {
    if (!/^[cm]?[jt]sx?$/.test(language)) return [];
    const next = blocks[index + 1];
    const output = next?.language === 'text' ? next.code.trimEnd() : undefined;
    return { page, path: /^\/\/ (\S+\.\w+)\n/.exec(code)?.[1], marks, code, output };
  });
}
