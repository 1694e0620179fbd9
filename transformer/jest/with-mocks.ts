// `traitmock/jest-config`: mocks in a Jest configuration that keeps its own transformer.
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { keepEnvFilesFresh } from './env-files';
import { setUpError } from './set-up-error';
import { shareAnalysis } from './workers/shared-analysis';

type TransformSetting = string | readonly [string, object?];

/** The options that `withMocks` reads. */
interface JestUserConfig {
  readonly preset?: string;
  readonly rootDir?: string;
  readonly transform?: Record<string, TransformSetting>;
  readonly projects?: readonly (string | JestUserConfig)[];
  readonly setupFilesAfterEnv?: readonly string[];
  readonly resolver?: string;
}

const TRANSFORMER = require.resolve('./index');
const HOOK = require.resolve('../../runtime/runners/jest/index');

/**
 * Adds mocks and their verification to a Jest configuration. Its own transformer, or that of its
 * preset, still compiles the files. A function or a promise, as `next/jest` makes, stays one.
 *
 * @example
 * module.exports = withMocks({ transform: { '\\.[jt]sx?$': '@swc/jest' } });
 */
export function withMocks<T extends object>(config: T): T {
  if (typeof config === 'function') {
    return (async (...args: unknown[]) =>
      withMocks(await (config as (...args: unknown[]) => Promise<object>)(...args))) as T;
  }
  if (typeof config !== 'object' || config === null || Array.isArray(config)) {
    throw new TypeError(
      'withMocks takes a Jest configuration: an object, or a function or promise that gives one.',
    );
  }
  if ('then' in config) return Promise.resolve(config as PromiseLike<object>).then(withMocks) as T;
  keepEnvFilesFresh();
  shareAnalysis();
  return extend(config) as T;
}

function extend(config: JestUserConfig): JestUserConfig {
  const preset = presetOf(config);
  const inherited = config.transform ?? preset.transform;
  // The user's entries come first and win, as when Jest merges the two.
  const merged = { ...config.transform, ...preset.transform, ...config.transform };
  const entries = Object.entries(inherited ? merged : { '\\.[jt]sx?$': 'babel-jest' });
  const setUp = [...(preset.setupFilesAfterEnv ?? []), ...(config.setupFilesAfterEnv ?? [])];
  const hasHook = setUp.includes(HOOK) || setUp.includes('traitmock/jest');
  const { projects } = config;
  return {
    ...(!(config.resolver ?? preset.resolver) && { resolver: require.resolve('./resolver') }),
    ...(!('dependencyExtractor' in preset) && {
      dependencyExtractor: require.resolve('./dependency-extractor'),
    }),
    ...config,
    transform: Object.fromEntries(entries.map(([pattern, entry]) => [pattern, wrap(entry)])),
    setupFilesAfterEnv: [...(hasHook ? [] : [HOOK]), ...(config.setupFilesAfterEnv ?? [])],
    ...(projects && {
      projects: projects.map((each) => (typeof each === 'string' ? each : extend(each))),
    }),
  };
}

function wrap(entry: TransformSetting): TransformSetting {
  const [name, options = {}] = typeof entry === 'string' ? [entry] : entry;
  if (name === TRANSFORMER || name === 'traitmock/jest-transformer') return entry;
  // ts-jest checks types against the files on disk, which lack the mocks. Ours takes its options.
  const isTsJest = /(^|[\\/]node_modules[\\/])ts-jest([\\/]|$)/.test(name);
  return [TRANSFORMER, isTsJest ? options : { transformer: [name, options] }];
}

function presetOf({ preset, rootDir = '.' }: JestUserConfig): JestUserConfig {
  if (!preset) return {};
  const root = resolve(rootDir);
  const load = createRequire(resolve(root, 'package.json'));
  const name = preset.replace(/^<rootDir>/, () => root);
  const files = ['', '.cjs', '.mjs'].map((ending) => `${name}/jest-preset${ending}`);
  for (const file of [...files, ...(/^[./]|^\w:/.test(name) ? [name] : [])]) {
    try {
      load.resolve(file);
    } catch {
      continue;
    }
    const exported = load(file) as JestUserConfig & { default?: JestUserConfig };
    return exported.default ?? exported;
  }
  throw setUpError(
    `withMocks cannot find the preset ${preset} from ${root}. Install it, or set \`rootDir: __dirname\` if Jest runs from another folder.`,
  );
}
