// Jest and Vitest load the runtime anew for every test file, and pay for each module that they
// resolve and compile. So the core ships as one module, and so does each entry point built on it.
import { readdirSync, rmSync } from 'node:fs';
import { basename, dirname, relative, resolve } from 'node:path';
import { build } from 'esbuild';

const CORE = 'runtime/core';

const LIBRARIES = [CORE, 'runtime/http/index', 'runtime/threads/index'];

/** These export nothing. Jest's `index` stays apart, as it must turn automocking off first. */
const HOOKS = readdirSync(new URL('../runtime/runners', import.meta.url), { recursive: true })
  .filter((file) => basename(file) === 'index.ts')
  .map(dirname)
  .map((runner) => `runtime/runners/${runner}/${runner === 'jest' ? 'install' : 'index'}`);

const BUNDLES = [...LIBRARIES, ...HOOKS];

/** Replaces the compiler's modules in dist/runtime with the bundles. Declarations stay. */
export async function bundleRuntime() {
  const inputs = await Promise.all(BUNDLES.map(bundle));
  for (const name of new Set(inputs.flat())) {
    if (!BUNDLES.includes(name)) rmSync(`dist/${name}.js`);
  }
}

/** Returns the modules that went into it. */
async function bundle(name) {
  const { metafile } = await build({
    ...(LIBRARIES.includes(name)
      ? { stdin: { contents: await commonJsEntry(name), resolveDir: '.' } }
      : { entryPoints: [`${name}.ts`] }),
    outfile: `dist/${name}.js`,
    bundle: true,
    platform: 'node',
    target: 'node20',
    metafile: true,
    plugins: name === CORE ? [] : [externalCore(name)],
  });
  return Object.keys(metafile.inputs)
    .filter((input) => input.endsWith('.ts'))
    .map((input) => input.slice(0, -'.ts'.length));
}

/** Assigns the exports. esbuild would define two getters for each, which is slow to load. */
async function commonJsEntry(name) {
  const { metafile } = await build({
    entryPoints: [`${name}.ts`],
    format: 'esm',
    metafile: true,
    write: false,
  });
  const [{ exports }] = Object.values(metafile.outputs);
  return [
    "'use strict';",
    `import { ${exports.join(', ')} } from './${name}';`,
    "Object.defineProperty(exports, '__esModule', { value: true });",
    ...exports.map((each) => `exports.${each} = ${each};`),
  ].join('\n');
}

/** All entry points must share one core, which holds the classes and caches. */
function externalCore(name) {
  const path = `${relative(dirname(name), CORE).replaceAll('\\', '/')}.js`;
  return {
    name: 'external-core',
    setup(bundler) {
      bundler.onResolve({ filter: /\/core$/ }, (request) =>
        resolve(request.resolveDir, request.path) === resolve(CORE)
          ? { path, external: true }
          : undefined,
      );
    },
  };
}
