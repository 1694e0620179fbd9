import { ALREADY_GENERATES, generatedFiles, type Route } from './route';
import { type Scripts, textOf } from './scripts';
import type { SetUp } from './set-up';
import { generates } from './test-scripts';

export const REGISTER = 'traitmock/register';

const TSX = /(?<![\w.,{|*])tsx\b/;
const OTHER_LOADER = /ts-node|@swc-node|@swc\/register|@babel\/register|esbuild-register|\bjiti\b/;
const COMPILERS = ['tsc', 'tsgo', 'swc', 'babel', 'esbuild', 'tsup', 'tsdown', 'rollup'];

/** How node:test or Mocha is started. */
export interface NodeRun {
  /** The scripts that take part. */
  readonly scripts: Scripts;
  /** The runner's command lines and configuration. */
  readonly settings: string;
  readonly hook: string;
  /** Whether the runner would load `.ts` files, if Node can. */
  readonly looksForSources: boolean;
}

/** The loader where tsx or Node reads the sources, and generated files where something else does. */
export function nodeRoute(setUp: SetUp, run: NodeRun): Route {
  const { scripts, settings, hook } = run;
  const mentions = (pattern: RegExp): boolean => pattern.test(settings) || scripts.mention(pattern);
  const hasTsx = mentions(TSX);
  const hasLoader = mentions(new RegExp(REGISTER));
  const loader: Route = {
    command: 'types',
    name: `the loader, with ${hasTsx ? 'tsx' : "Node's type stripping"}`,
    typeCheck: { because: `${hasTsx ? 'tsx' : 'Node'} only strips them` },
    usesLoader: true,
    stripsTypes: !hasTsx,
  };
  if (!hasLoader) {
    if (scripts.commands('tspc').length > 0 && hasPlugin(setUp)) {
      return { command: 'types', name: 'the plugin for tspc', typeCheck: { checked: 'by tspc' } };
    }
    const other = OTHER_LOADER.exec(settings)?.[0];
    const typeCheck =
      other === 'ts-node' && !skipsTsNodeCheck(setUp, mentions)
        ? { checked: 'by ts-node' }
        : { because: 'the runner checks none' };
    if (generates(setUp) && settings.includes(hook))
      return generatedFiles(ALREADY_GENERATES, typeCheck);
    if (other) return generatedFiles(`${other} compiles the tests`, typeCheck);
    const compilers = scripts.commands(...COMPILERS, 'tspc');
    const isBuilt = compilers.some((command) => !textOf(command).includes('--noEmit'));
    const namesSources = /\.[cm]?ts\b|-types\b/.test(settings);
    if (!hasTsx && !namesSources && (isBuilt || !run.looksForSources)) {
      return generatedFiles('the tests run as compiled JavaScript', typeCheck);
    }
  }
  if (
    !hasTsx &&
    !mentions(/-(strip|transform)-types/) &&
    !('typescript' in process.features && process.features.typescript)
  ) {
    setUp.manualSteps.push(
      `Node ${process.versions.node} does not run TypeScript. Use Node 22.18 or later, or install ` +
        'tsx and add `--import tsx` to the test command.',
    );
  }
  return loader;
}

function hasPlugin({ tsconfigs }: SetUp): boolean {
  return [...tsconfigs.primary, ...tsconfigs.others].some(({ parsed }) =>
    JSON.stringify(parsed.options.plugins ?? []).includes('traitmock/transformer'),
  );
}

function skipsTsNodeCheck(setUp: SetUp, mentions: (pattern: RegExp) => boolean): boolean {
  const file = setUp.open(setUp.tsconfigs.main.path ?? 'tsconfig.json');
  return (
    mentions(/transpile[-_]only/i) ||
    ['transpileOnly', 'swc'].some((option) => file.code(['ts-node', option]) === 'true')
  );
}
