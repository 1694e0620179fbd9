import { ts as morph } from 'ts-morph';
import ts from 'typescript';
import { findTags } from '../../transformer/analysis/tags';
import { type Compiler, emitSibling } from '../../transformer/generator';
import { createProject } from '../support';
import { errorsOf, extended, fixtures, modelsOf, tsconfig } from './support';

jest.setTimeout(300_000);

describe('what is a tag', () => {
  const optionsIn = (text: string) =>
    findTags(
      ts,
      ts.createSourceFile('a.tsx', `${text}\ninterface A {}`, ts.ScriptTarget.Latest, true),
    ).map(({ options }) => options.map((option) => option.text).join());

  test.each([
    ['/** @mockable */', ''],
    ['/**@mockable*/', ''],
    ['/* @mockable */', ''],
    ['// @mockable', ''],
    ['//@mockable name=B', 'name=B'],
    ['// @mockable\n// A note.\n\n/** Docs. */', ''],
    ['/**\n * Greets.\n *\n * @since 1\n * @mockable name = B\n * @see other\n */', 'name = B'],
    ['/**\n * Greets people\n * @mockable\n */', ''],
    ['/**\n * Greets people\n * @mockable strict\n */', 'strict'],
    ['/**\n * Greets people\n * @mockable strict mode\n */', 'strict,mode'],
    ['/** Greets. @mockable */', ''],
    ['/** A greeter @mockable */', ''],
    ['/** @public @mockable name=B @sealed */', 'name=B'],
    ['#!/usr/bin/env node\n/** @mockable */', ''],
  ])('%j is one', (text, options) => expect(optionsIn(text)).toEqual([options]));

  test.each([
    "const text = '/** @mockable */';",
    'const text = `\n// @mockable\n${1}\n// @mockable\n`;',
    'const pattern = / @mockable /;',
    'const view = <p>\n// @mockable\n</p>;',
    '/** Types marked @mockable get a mock. */',
    '/**\n * Types marked @mockable\n * get a mock.\n */',
    '/**\n * Types marked\n * @mockable get a mock.\n */',
    '/** Do not mark this @mockable. */',
    '/** See `@mockable` */',
    '/**\n * ```\n * @mockable\n * ```\n */',
    '// TODO: make this @mockable',
    '// /** @mockable */',
    '/** @mockables */',
    '/** jane@mockable */',
  ])('%j has none', (text) => expect(optionsIn(text)).toEqual([]));
});

describe('files as people save them', () => {
  const source = [
    '/**',
    ' * Grüßt.',
    ' * @mockable name=Fake',
    ' */',
    'export interface Greeter {',
    '  grüße(name: string): string;',
    '}',
    "new Fake().expect_grüße('Jane').returns('Hallo') // no line break follows",
  ].join('\n');
  const variants = {
    'crlf.ts': source.replaceAll('\n', '\r\n'),
    'cr.ts': source.replaceAll('\n', '\r'),
    'bom.ts': `\uFEFF${source}`,
    'utf16le.ts': Buffer.from(`\uFEFF${source}`, 'utf16le'),
    'utf16be.ts': Buffer.from(`\uFEFF${source}`, 'utf16le').swap16(),
    'view.tsx': source,
    'module.mts': source,
    'common.cts': source,
    "my café/l'été d.ts": source,
    'line.ts': source.replace(/^[^]*\*\//, '// @mockable name=Fake'),
    'block.ts': source.replace(/^[^]*\*\//, '/* @mockable name=Fake */'),
  };

  test('give the same mock, in place and as a sibling', () => {
    const project = createProject(
      { 'plain.ts': source, ...variants, ...tsconfig({ jsx: 'preserve' }) },
      [],
    );
    const siblings = modelsOf(project).map(emitSibling);
    expect(siblings).toHaveLength(Object.keys(variants).length + 1);
    const texts = siblings.map(({ text }) => text.replace(/from '\.\/.*/, ''));
    expect(new Set(texts).size).toBe(1);
    expect(texts[0]).toContain("{ key: 'grüße', params: ['name'], returns: 'string' }");

    for (const { fileName, text } of siblings) {
      project.write({ [fileName.slice(project.root.length)]: text });
    }
    expect(errorsOf(extended(project))).toBe('');
  });
});

test("ts-morph's compiler gives the same plain model", () => {
  const { files } = fixtures(['shapes', 'in-place'], 'in place');
  const sources = Object.entries(files).filter(([path]) => /^[^.]+\/[^.]+\.ts$/.test(path));
  const project = createProject({ ...Object.fromEntries(sources), ...tsconfig() }, []);
  const models = modelsOf(project);
  expect(models).toHaveLength(sources.filter(([, text]) => text.includes('@mockable')).length);
  expect(JSON.parse(JSON.stringify(modelsOf(project, morph as unknown as Compiler)))).toEqual(
    models,
  );
});
