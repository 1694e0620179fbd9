import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

const DECLARATION =
  /^(?:export )?(?:default |declare )?(?:abstract |const )?(?:class|enum|interface|type) (\w+)/gm;

/** For each name that may be repeated, the one file whose declaration does not count. */
const EXCEPTIONS: Record<string, string> = {
  // The checker's interface uses the compiler's own names.
  Signature: 'transformer/checker/api.ts',
};

/** The names that are declared in more than one of `sources`, each with those files. */
function repeatedNames(sources: Record<string, string>): Record<string, string[]> {
  const files = new Map<string, Set<string>>();
  for (const [file, text] of Object.entries(sources)) {
    for (const [, name] of text.matchAll(DECLARATION)) {
      if (join(EXCEPTIONS[name!] ?? '') === file) continue;
      files.set(name!, (files.get(name!) ?? new Set<string>()).add(file));
    }
  }
  return Object.fromEntries(
    [...files].filter(([, where]) => where.size > 1).map(([name, where]) => [name, [...where]]),
  );
}

function sourcesIn(folder: string): Record<string, string> {
  const root = resolve(__dirname, '../..', folder);
  const files = readdirSync(root, { recursive: true, encoding: 'utf8' });
  return Object.fromEntries(
    files
      .filter((file) => /\.[cm]?ts$/.test(file))
      .map((file) => [join(folder, file), readFileSync(join(root, file), 'utf8')]),
  );
}

test('each type and class of the source has a name of its own', () => {
  const sources = { ...sourcesIn('runtime'), ...sourcesIn('transformer') };
  expect(Object.keys(sources)).toContain(join('runtime', 'engine', 'entry.ts'));
  // If two mean the same, import one. Otherwise give one a more specific name.
  expect(repeatedNames(sources)).toEqual({});
});

test('a repeated name is found, whether or not it is exported', () => {
  const sources = {
    'a.ts': 'export abstract class Place {}\ninterface Merged {}\ninterface Merged {}',
    'b.ts': "import type { Merged } from './a';\ntype Place = string;",
  };
  expect(repeatedNames(sources)).toEqual({ Place: ['a.ts', 'b.ts'] });
});
