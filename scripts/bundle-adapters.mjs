// Node takes about a millisecond to find and load a module, and a warm test run needs fifty of ours.
// So the entry points for Jest and Vite share one bundle, whose modules still run on first use.
import { readFileSync, writeFileSync } from 'node:fs';
import { posix, relative, resolve, sep } from 'node:path';
import { build } from 'esbuild';

const FOLDER = 'dist/transformer';
const ENTRIES = [
  'jest/dependency-extractor',
  'jest/index',
  'jest/preset',
  'jest/resolver',
  'jest/with-mocks',
  'jest/workers/thread-entry',
  'project/env/refresh-thread',
  'vite/index',
  'vite/thread-entry',
];

/** Has each module find other files from its own place, as it does outside the bundle. */
const keepPaths = {
  name: 'keep-paths',
  setup({ onLoad }) {
    onLoad({ filter: /\.js$/ }, ({ path }) => {
      const text = readFileSync(path, 'utf8');
      if (!/__dirname|__filename|require\.resolve\(/.test(text)) return undefined;
      const own = JSON.stringify(relative(resolve(FOLDER), path).replaceAll(sep, '/'));
      const contents = text
        .replace(/^"use strict";/, `$& const { __dirname, __filename } = $pathsOf(${own});`)
        .replaceAll('require.resolve(', '$createRequire(__filename).resolve(');
      return { contents };
    });
  },
};

const BANNER = `"use strict";
const $createRequire = require("node:module").createRequire;
function $pathsOf(name) {
  const { dirname, join } = require("node:path");
  const file = join(__dirname, name);
  return { __dirname: dirname(file), __filename: file };
}`;

export async function bundleAdapters() {
  const loaders = ENTRIES.map((entry) => `exports['${entry}'] = () => require('./${entry}.js');`);
  await build({
    stdin: { contents: loaders.join('\n'), resolveDir: FOLDER },
    outfile: `${FOLDER}/adapters.js`,
    bundle: true,
    packages: 'external',
    platform: 'node',
    target: 'node20',
    banner: { js: BANNER },
    plugins: [keepPaths],
  });
  for (const entry of ENTRIES) {
    const file = `${FOLDER}/${entry}.js`;
    // Node reads the names that an ES module may import from the text of the file.
    const names = new Set(
      readFileSync(file, 'utf8').match(
        /(?<=^exports\.)\w+(?= =)|(?<=^module\.exports = \{ ).+(?= \};)/gm,
      ),
    );
    const hint = names.size > 0 ? `0 && (module.exports = { ${[...names].join(', ')} });\n` : '';
    const bundle = posix.relative(posix.dirname(entry), 'adapters.js');
    // After `module.exports = require(…)`, an import would have Node scan the whole bundle for names.
    writeFileSync(
      file,
      `const bundle = require('${bundle}');\nmodule.exports = bundle['${entry}']();\n${hint}`,
    );
  }
}
