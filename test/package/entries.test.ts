import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkout, createProject, filesIn, run, tarball, unpacked } from '../support';

jest.setTimeout(300_000);

test('publint finds nothing to report', () => {
  const { status, output } = run(checkout, 'publint', ['run', tarball(), '--strict']);
  expect({ status, output }).toMatchObject({ status: 0 });
});

test('every entry has the right types under node10, node16 and bundler resolution', () => {
  const { status, output } = run(checkout, 'attw', [tarball(), '--format', 'ascii']);
  expect({ status, output }).toEqual({
    status: 0,
    output: expect.stringContaining('No problems found'),
  });
});

test('no file seems to name a source map, which would break the formatting of stack traces', () => {
  const scripts = Object.entries(filesIn(join(unpacked(), 'dist')));
  expect(scripts.map(([name]) => name)).toContain('transformer/adapters.js');
  const naming = scripts.filter(([, text]) => /\/\/[@#]\s*sourceMappingURL=/.test(String(text)));
  expect(naming.map(([name]) => name)).toEqual([]);
});

test('typesVersions names the declarations of every subpath', () => {
  const manifest = JSON.parse(readFileSync(join(unpacked(), 'package.json'), 'utf8'));
  type Entry = { types?: string; require?: Entry; import?: Entry };
  const wanted = Object.entries<Entry>(manifest.exports)
    .filter(([subpath]) => subpath !== '.' && subpath !== './package.json')
    .map(([subpath, entry]) => [
      subpath.slice(2),
      [(entry.require ?? entry.import ?? entry).types],
    ]);
  expect(manifest.typesVersions?.['*'] ?? {}).toEqual(Object.fromEntries(wanted));
});

test('CommonJS and ESM share one runtime, with no compiler or runner installed', () => {
  const project = createProject(
    {
      'both.mjs': `
        import { createRequire } from 'node:module';
        import * as imported from 'traitmock';
        const required = createRequire(import.meta.url)('traitmock');
        console.log(Object.keys(required).filter((name) => imported[name] !== required[name]));`,
    },
    [],
  );
  expect(project.run('node', ['both.mjs'])).toMatchObject({ status: 0, output: '[]\n' });
});
