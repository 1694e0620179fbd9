// `--preload traitmock/bun`: adds mocks to TypeScript files as Bun loads them, and verifies every test.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import '../../runtime/runners/bun';
import { refreshEnvFiles } from '../project/env/refresh';
import { extend } from './extend';

type OnLoad = (file: { path: string }) => { contents: string; loader: 'ts' | 'tsx' } | undefined;

interface Bun {
  plugin(plugin: {
    name: string;
    setup(build: { onLoad(options: { filter: RegExp }, callback: OnLoad): void }): void;
  }): void;
}

const { Bun: bun } = globalThis as { Bun?: Bun };
if (bun === undefined) {
  throw new Error(
    'traitmock/bun is for `bun test --preload traitmock/bun`. Under Node, use --import ' +
      "traitmock/register and your runner's hook.",
  );
}

const onLoad: OnLoad = ({ path }) => {
  const extension = extend(path, readFileSync(path, 'utf8'), true);
  if (extension === undefined) return undefined;
  // --watch follows only the files that Bun has read itself.
  createRequire(path)(`${path}?raw`);
  return { contents: extension.code, loader: path.endsWith('x') ? 'tsx' : 'ts' };
};

bun.plugin({
  name: 'traitmock',
  setup: (build) => build.onLoad({ filter: /\.[cm]?tsx?$/ }, onLoad),
});
refreshEnvFiles(process.cwd());
