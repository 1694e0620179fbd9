// `traitmock/vite`: in-place mocks and automatic verification under Vitest.
import { mentionsCalls } from '../analysis/calls/mentions';
import { mentionsTag } from '../analysis/tags';
import { absolute } from '../disk/paths';
import { Host, type HostOptions, mayGainText, RefusalError } from '../host';
import { AnalysisThread } from '../host/thread/analysis-thread';
import { refreshEnvFiles, refreshEnvFilesInBackground } from '../project/env/refresh';
import { ServedFiles } from './served-files';
import type { Plugin, VitestContext } from './vite-api';
import { followEdits } from './watch';

const HOOK = absolute(__dirname, '../../runtime/runners/vitest/index.mjs');

const thread = new AnalysisThread<HostOptions>(() => require.resolve('./thread-entry'));

/**
 * The Vite plugin. It does nothing outside Vitest.
 * @param options.tsconfig For mocks, in place of the tsconfig nearest to each file.
 * @example export default defineConfig({ plugins: [traitmock()] });
 */
function traitmock(options: { readonly tsconfig?: string } = {}): { readonly name: string } {
  checkOptions(options);
  /** By the root of each of Vitest's projects. */
  const projects = new Map<string, ServedFiles>();

  const plugin: Plugin = {
    name: 'traitmock',
    enforce: 'pre',
    apply: 'serve',

    // The plugin must see a file before any that strips its types, wherever the user has listed it.
    configResolved({ plugins }) {
      const index = plugins.findIndex(({ transform }) => transform === plugin.transform);
      if (index > 0) plugins.unshift(...plugins.splice(index, 1));
    },

    configureVitest(context) {
      const { config, vite } = context.project;
      // The runtime needs Node.
      if (config.browser?.enabled) return;
      config.setupFiles = [...new Set([HOOK, ...config.setupFiles])];
      keepOutOfCache(context);

      const { root } = vite.config;
      if (projects.has(root)) return;
      const { watch } = context.vitest.config;
      const cache = context.vitest.config.cache !== false;
      const host = hostFor({ root, tsconfig: options.tsconfig, cache }, watch);
      const served = new ServedFiles(host);
      const refreshEnv = (): unknown => refreshEnvFiles(root, cache);
      projects.set(root, served);
      followEdits(context.vitest, served, refreshEnv);
      // Vitest's type check reads the file.
      if (watch || config.typecheck?.enabled) refreshEnv();
      else refreshEnvFilesInBackground(root, cache);
    },

    transform: {
      order: 'pre',
      handler(code, id) {
        const [file = '', query = ''] = id.split('?');
        const isText = /(^|&)(raw|url)(&|$)/.test(query);
        if (isText || id.startsWith('\0')) return null;
        const served = projects.get(this.environment.config.root);
        served?.host.noteLoaded(file);
        if (!mayGainText(file, code)) return null;
        try {
          const extension = served?.extend(absolute(file), code);
          return extension ? { code: extension.code, map: extension.map } : null;
        } catch (error) {
          const [first] = error instanceof RefusalError ? error.problems : [];
          if (!first) throw error;
          const { message } = error as Error;
          return this.error(message, { line: first.line, column: first.column - 1 });
        }
      },
    },
  };
  return plugin;
}

/** In a cold run, analysis starts while Vitest is still starting its workers. */
function hostFor(options: HostOptions, watches: boolean): Host {
  if (watches) return new Host(options);
  const host = new Host(options, thread.delegateFor(options));
  const file = absolute(options.root, 'index.ts');
  if (host.isCold(file)) thread.start(options, file);
  return host;
}

/** Vitest's cache on disk knows a file by its own text, but a mock depends on other files too. */
function keepOutOfCache(context: VitestContext): void {
  const define = context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator;
  define?.(({ sourceCode }) =>
    mentionsTag(sourceCode) || mentionsCalls(sourceCode) ? false : undefined,
  );
}

function checkOptions(options: unknown): void {
  const isObject = typeof options === 'object' && options !== null;
  const { tsconfig = '', ...unknown } = (isObject ? options : {}) as { tsconfig?: unknown };
  const [name] = Object.keys(unknown);
  if (isObject && name === undefined && typeof tsconfig === 'string') return;
  throw new TypeError(
    `traitmock/vite ${name ? `has no option "${name}"` : 'cannot use these options'}. ` +
      "Write traitmock(), or traitmock({ tsconfig: 'tsconfig.test.json' }).",
  );
}

export = traitmock;
