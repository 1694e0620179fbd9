// The preset on ts-jest and the compiler that ts-patch has patched.
import { createRequire } from 'node:module';
import type * as TS from 'typescript';
import { digestOf } from '../../host/cache/digest';
import type { ObservedDisk } from '../../host/cache/observed-disk';
import { configForTests, filesOfJest, type JestCompilation } from '../compilation';
import { optionsForTests } from '../compiler-options';
import type { JestConfig, Transformer, TransformerOptions } from '../types';
import { loadToolchain } from './load';
import { pluginsOf } from './plugin';
import type { Tools } from './preflight';
import { createTransformer, type ProjectConfigSet } from './transformer';

export function loadTsJest(
  tools: Tools,
  cacheFolder: string | false,
  jest: JestConfig,
  options: TransformerOptions,
  disk: ObservedDisk,
): JestCompilation {
  const toolchain = loadToolchain(tools, cacheFolder);
  const { ts, tsJest, compiler } = toolchain;

  /** ts-jest's reading of its options, with the tsconfig read by the host and made fit for tests. */
  class TestConfigSet extends tsJest.ConfigSet {
    protected override _resolveTsConfig(inline?: object, named?: string): TS.ParsedCommandLine {
      const config = configForTests(ts, disk, jest.rootDir, named, inline);
      const isFive = ts.versionMajorMinor.startsWith('5.');
      const adapted = optionsForTests(ts, config, disk, {
        isFive,
        usesBabel: !!options['babelConfig'],
      });
      // The preset adds the mocks itself, so the plugin that a tsconfig lists for tspc must not.
      adapted['plugins'] = pluginsOf(adapted).filter(
        ({ transform = '' }) => !OWN_PLUGIN.test(transform),
      );
      return { ...config.parsed, options: adapted };
    }
  }
  const globals = { ...jest.globals, 'ts-jest': { useESM: true, ...options, compiler } };
  const configSet = new TestConfigSet({
    ...jest,
    globals,
  } as never) as unknown as ProjectConfigSet;
  const { parsedTsConfig: parsed, resolvedTransformers } = configSet;
  const plugins = pluginSources(parsed.options, disk);
  let transformer: Transformer | undefined;

  return {
    ...filesOfJest(ts, disk, jest, (file) => configSet.isTestFile(file)),
    ts,
    parsed,
    saveCodeCache: toolchain.saveCodeCache,
    checksTypes: !configSet.isolatedModules,
    digest: digestOf(configSet.cacheSuffix, ...plugins),
    // One is ts-jest's own, which hoists jest.mock and reads no comments.
    hasPlugins: plugins.length > 0 || Object.values(resolvedTransformers).flat().length > 1,
    transformerFor: (project) =>
      (transformer ??= createTransformer(project, toolchain, configSet, jest)),
  };
}

const OWN_PLUGIN = /(^|[\\/])traitmock[\\/](dist[\\/])?transformer\b/;

function pluginSources(options: TS.CompilerOptions, disk: ObservedDisk): string[] {
  const origin = createRequire(options['configFilePath'] as string);
  return pluginsOf(options).flatMap(({ transform }) => {
    try {
      return (transform && disk.readFile(origin.resolve(transform))) ?? [];
    } catch {
      // ts-patch reports a plugin that is missing.
      return '';
    }
  });
}
