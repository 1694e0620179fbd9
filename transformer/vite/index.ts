// `traitmock/vite`: in-place mocks and automatic verification under Vitest.
import { mentionsTag } from '../analysis/tags';
import { formatProblem } from '../model/problems';
import { refreshEnvFiles } from '../project/env/refresh';
import { absolute, isSource, relativePath } from '../disk/paths';
import type { MockCompiler } from './mock-compiler';
import type { Plugin, VitestContext } from './vite-api';
import { followEdits } from './watch';

const HOOK = absolute(__dirname, '../../runtime/hooks/vitest.mjs');

/**
 * The Vite plugin. It does nothing outside Vitest.
 * @param options.tsconfig For mocks, in place of the tsconfig nearest to each file.
 * @example export default defineConfig({ plugins: [traitmock()] });
 */
function traitmock(options: { readonly tsconfig?: string } = {}): { readonly name: string } {
  checkOptions(options);
  /** By the root of each of Vitest's projects. None is made until a file has a tag. */
  const compilers = new Map<string, () => MockCompiler>();

  const plugin: Plugin = {
    name: 'traitmock',
    // Ahead of the plugin that strips types.
    enforce: 'pre',
    apply: 'serve',

    configureVitest(context) {
      const { config, vite } = context.project;
      // The runtime needs Node.
      if (config.browser?.enabled) return;
      config.setupFiles = [...new Set([HOOK, ...config.setupFiles])];
      keepOutOfCache(context);

      const { root } = vite.config;
      if (compilers.has(root)) return;
      let compiler: MockCompiler | undefined;
      const watch = followEdits(context.vitest, root, () => compiler);
      compilers.set(root, () => (compiler ??= loadCompiler(root, options.tsconfig, watch)));
      refreshEnvFiles(root);
    },

    transform(code, id) {
      const [file = '', query = ''] = id.split('?');
      const isText = /(^|&)(raw|url)(&|$)/.test(query);
      if (isText || id.startsWith('\0') || !isSource(file) || !mentionsTag(code)) return null;
      const compiler = compilers.get(this.environment.config.root)?.();
      if (compiler === undefined) return null;

      const { problems, output } = compiler.compile(file, code);
      const [first] = problems;
      if (first === undefined) return output;
      const shown = relativePath(process.cwd(), file);
      const message = problems.map((problem) => formatProblem(shown, problem)).join('\n\n');
      return this.error(message, { line: first.line, column: first.column - 1 });
    },
  };
  return plugin;
}

function loadCompiler(...args: ConstructorParameters<typeof MockCompiler>): MockCompiler {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- this loads ts-morph
  const loaded = require('./mock-compiler') as typeof import('./mock-compiler');
  return new loaded.MockCompiler(...args);
}

/** Vitest's cache on disk knows a file by its own text, but a mock depends on other files too. */
function keepOutOfCache(context: VitestContext): void {
  const define = context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator;
  define?.(({ sourceCode }) => (mentionsTag(sourceCode) ? false : undefined));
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
