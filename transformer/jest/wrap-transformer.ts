import { withSlashes } from '../disk/paths';
import { inlineMapOf, type SourceMap, withInlineMap } from '../emit/source-map';
import { type Extension, Host, type HostOptions, mayGainText } from '../host';
import { digestOf } from '../host/cache/digest';
import { loadTransformer } from './load-transformer';
import { cacheFolderOf } from './projects';
import { refreshers } from './reruns';
import { plainly, setUpError } from './set-up-error';
import { sourceText, withoutShebang } from './source-text';
import type {
  JestConfig,
  Step,
  TransformContext,
  Transformed,
  Transformer,
  TransformerOptions,
} from './types';
import { delegateFor } from './workers/shared-analysis';

const hosts = new Map<string, Host>();

/** A transformer that adds the mocks to a file's text, and has the user's own compile the result. */
export function wrapTransformer({
  transformer,
  tsconfig,
  ...rest
}: TransformerOptions): Transformer {
  const [name, options = {}] = (
    Array.isArray(transformer) ? transformer : [transformer]
  ) as unknown[];
  const [stray] = Object.keys(rest);
  if (typeof name !== 'string' || stray || !['string', 'undefined'].includes(typeof tsconfig)) {
    throw setUpError(
      `traitmock/jest-transformer cannot use ${stray ? `the option "${stray}" beside "transformer"` : 'these options'}. ` +
        "Write { transformer: '@swc/jest' } or { transformer: ['@swc/jest', itsOptions] }, and optionally the path `tsconfig`.",
    );
  }
  let inner: Partial<Transformer> | undefined;
  const load = ({ config }: TransformContext): Partial<Transformer> =>
    (inner ??= loadTransformer(name, options, config));
  const theirs = (context: TransformContext): TransformContext => ({
    ...context,
    transformerConfig: options,
  });

  const ownKey: Step<string> = (source, path, context) => {
    const [file, text] = [withSlashes(path), sourceText(source, path)];
    const host = hostFor(context.config, tsconfig as string | undefined);
    host.noteLoaded(file);
    if (!mayGainText(file, text)) return '';
    return `${plainly(() => host.projectFor(file)).keyOf(file, text)} ${context.supportsStaticESM}`;
  };
  const getCacheKey: Step<string> = (source, path, context) =>
    digestOf(
      ownKey(source, path, context),
      load(context).getCacheKey?.(source, path, theirs(context)) ??
        [source, path, context.configString, context.instrument, context.supportsStaticESM].join(),
    );

  const prepare: Step<[string, Extension?]> = (source, path, context) => {
    const text = sourceText(source, path);
    if (!mayGainText(path, text)) return [source];
    const host = hostFor(context.config, tsconfig as string | undefined);
    const load = context.supportsStaticESM ? 'import' : undefined;
    const extension = plainly(() => host.extend(path, text, { load }));
    if (!extension) return [source];
    if (!context.instrument || !inner?.canInstrument)
      return [withoutShebang(extension.code), extension];
    // One that counts coverage itself can leave the mocks out only if it knows where they are.
    const marked = extension.withLineBreaks();
    return [withInlineMap(withoutShebang(marked.code), marked.map), marked];
  };

  return {
    // Jest asks once it has a file's key, and so after the transformer has been loaded.
    get canInstrument() {
      return inner?.canInstrument;
    },
    getCacheKey,
    async getCacheKeyAsync(source, path, context) {
      const key = await load(context).getCacheKeyAsync?.(source, path, theirs(context));
      return key
        ? digestOf(ownKey(source, path, context), key)
        : getCacheKey(source, path, context);
    },
    process(source, path, context) {
      const loaded = load(context);
      if (!loaded.process)
        throw setUpError(`${name} compiles only ES modules, and ${path} is loaded as CommonJS.`);
      const [code, extension] = prepare(source, path, context);
      return restored(loaded.process(code, path, theirs(context)), extension);
    },
    async processAsync(source, path, context) {
      const loaded = load(context);
      const [code, extension] = prepare(source, path, context);
      const process: Step<Transformed | Promise<Transformed>> = (loaded.processAsync ??
        loaded.process)!;
      return restored(await process.call(loaded, code, path, theirs(context)), extension);
    },
  };
}

function hostFor(config: JestConfig, named: string | undefined): Host {
  const { rootDir: root } = config;
  const tsconfig = named?.replace(/^<rootDir>/, '.');
  return hostOf({ root, tsconfig, cache: cacheFolderOf(config) });
}

export function hostOf(options: HostOptions): Host {
  const id = JSON.stringify(options);
  const host = hosts.get(id) ?? new Host(options, delegateFor({ host: options }));
  if (!hosts.has(id)) refreshers.add(() => host.refresh());
  hosts.set(id, host);
  return host;
}

/** The result with source maps that lead to the user's own text. */
function restored(result: Transformed, extension: Extension | undefined): Transformed {
  if (!extension) return result;
  const given = result.map ?? inlineMapOf(result.code);
  const map = (typeof given === 'string' ? JSON.parse(given) : given) as SourceMap | undefined;
  // A transformer that was given our map has applied it already.
  if (!map || map.sourcesContent?.[0] === extension.text) return result;
  const final = extension.restore(map);
  return { code: withInlineMap(result.code, final), map: final };
}
