import { join } from 'node:path';
import { absolute, withSlashes } from '../disk/paths';
import { mayGainText } from '../host';
import { digestOf } from '../host/cache/digest';
import type { ObservedDisk } from '../host/cache/observed-disk';
import { Project } from '../host/project';
import { runsAllTests } from './command-line';
import type { JestCompilation } from './compilation';
import { refreshers } from './reruns';
import { plainly } from './set-up-error';
import { sourceText } from './source-text';
import { findTools } from './ts-jest/preflight';
import type { JestConfig, TransformContext, Transformer, TransformerOptions } from './types';
import { isJestWorker } from './workers/mailbox';
import { delegateFor, startThread } from './workers/shared-analysis';

type JestProject = Project<JestCompilation>;

/** The thread loads a second compiler, which a shorter run does not win back. */
const TESTS_FOR_THREAD = 100;

// Jest makes a transformer for each test file, so what is worth keeping lives here.
const projects = new Map<string, JestProject>();

/** By the transformer's options and `rootDir`, which is all that Jest tells a resolver. */
const lastUsed = new Map<string, JestProject>();
let newestOptions = '';

/** The project whose test file is running, once it has compiled a file. */
export const runningProject = (rootDir: string): Project | undefined =>
  lastUsed.get(newestOptions + rootDir);

refreshers.add(() => {
  const states = [...projects].map(([id, project]) => {
    const state = project.refresh();
    if (state === 'outdated') projects.delete(id);
    return state;
  });
  return states.some((state) => state !== 'unchanged');
});

/** Compiles with ts-jest where it and ts-patch fit the project, and else with the bundled compiler. */
export function presetTransformer(options: TransformerOptions): Transformer {
  // Code that was tested with ts-jest may look for this.
  process.env['TS_JEST'] = '1';
  let known: { config: JestConfig; id: string } | undefined;
  const written = (newestOptions = JSON.stringify(options));

  function projectFor({ config }: TransformContext): JestProject {
    const all = { ...(config.globals['ts-jest'] as object | undefined), ...options };
    if (known?.config !== config) known = { config, id: identify(config, all) };
    const isNew = !projects.has(known.id);
    const project = presetProject(config, all, known.id);
    if (isNew && gainsByThread(project)) startThread({ config, options: all }, fileIn(config));
    lastUsed.set(written + config.rootDir, project);
    return project;
  }

  return {
    getCacheKey(source, path, context) {
      const project = projectFor(context);
      const [file, text] = [withSlashes(path), sourceText(source, path)];
      if (project.isTest(file)) project.currentTest = file;
      const key = project.keyOf(
        file,
        text,
        project.settings.checksTypes || mayGainText(file, text),
      );
      const { instrument, supportsStaticESM, supportsDynamicImport } = context;
      return digestOf(key, `${instrument} ${supportsStaticESM} ${supportsDynamicImport}`);
    },
    process(source, path, context) {
      const project = projectFor(context);
      return project.compilation.transformerFor(project).process(source, path, context);
    },
    async processAsync(source, path, context) {
      const project = projectFor(context);
      const { process, processAsync = process } = project.compilation.transformerFor(project);
      return processAsync(source, path, context);
    },
  };
}

export function presetProject(
  config: JestConfig,
  options: TransformerOptions,
  id = identify(config, options),
): JestProject {
  const project = projects.get(id) ?? plainly(() => createProject(id, config, options));
  projects.set(id, project);
  return project;
}

export const cacheFolderOf = ({ cache, cacheDirectory }: JestConfig): string | false =>
  cache && join(cacheDirectory, 'traitmock');

function createProject(id: string, config: JestConfig, options: TransformerOptions): JestProject {
  const found = findTools(config.rootDir, config.cwd);
  const cacheFolder = cacheFolderOf(config);
  /* eslint-disable @typescript-eslint/no-require-imports -- a warm run has no use for these */
  const load = (disk: ObservedDisk): JestCompilation =>
    found.tools
      ? (require('./ts-jest/compilation') as typeof import('./ts-jest/compilation')).loadTsJest(
          found.tools,
          cacheFolder,
          config,
          options,
          disk,
        )
      : (require('./bundled') as typeof import('./bundled')).loadBundled(
          found,
          config,
          options,
          disk,
        );
  /* eslint-enable @typescript-eslint/no-require-imports */
  const mustLoad = Boolean(options['astTransformers'] ?? options['babelConfig']);
  const delegate = delegateFor({ config, options });
  if (isJestWorker()) delegate?.prepare(fileIn(config));
  return new Project({
    id: digestOf(id, JSON.stringify(found)),
    cacheFolder,
    mustLoad,
    load,
    delegate,
  });
}

/** A type check has a Program of its own, which gives the models too. */
const gainsByThread = ({ startedCold, settings }: Project): boolean =>
  startedCold &&
  !settings.checksTypes &&
  settings.tests.length >= TESTS_FOR_THREAD &&
  runsAllTests();

/** A question to another process or thread names its project by a file. */
const fileIn = (config: JestConfig): string => absolute(config.rootDir, 'index.ts');

function identify(config: JestConfig, options: TransformerOptions): string {
  const { rootDir, cwd, cache, roots, testMatch, testRegex, testPathIgnorePatterns } = config;
  const tests = [roots, testMatch, testRegex, testPathIgnorePatterns];
  const parts = [rootDir, cwd, cache, tests, config.setupFiles, config.setupFilesAfterEnv, options];
  return JSON.stringify(parts, (_key, value: unknown) =>
    value instanceof RegExp || typeof value === 'function' ? String(value) : value,
  );
}
