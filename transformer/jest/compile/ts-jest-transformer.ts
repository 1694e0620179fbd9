import { randomUUID } from 'node:crypto';
import type { TsJestTransformer } from 'ts-jest';
import type { Project } from '../project';
import { sourceText } from '../source-text';
import { Compiler } from './compiler';

export interface ProjectTransformer extends Pick<TsJestTransformer, 'process' | 'processAsync'> {
  readonly compiler: Compiler;
}

/** ts-jest's transformer, with the project's configuration and a compiler that adds the mocks. */
export function createProjectTransformer(project: Project): ProjectTransformer {
  const { tsJest, saveCodeCache } = project.toolchain;

  class MockingTransformer extends tsJest.TsJestTransformer {
    protected override _createConfigSet(): Project['configSet'] {
      return project.configSet;
    }

    protected override _createCompiler(): void {
      this._compiler = {
        getResolvedModules: () => [],
        getCompiledOutput(source, path, { supportsStaticESM }) {
          const format = supportsStaticESM && project.configSet.useESM ? 'module' : 'commonjs';
          const code = project.transformer.compiler.compile(sourceText(source, path), path, format);
          saveCodeCache();
          return { code };
        },
      };
    }
  }

  const transformer = new MockingTransformer();
  // ts-jest shares one compiler among all transformers with equal configurations, its own too.
  const config = { ...project.config, traitmock: randomUUID() };
  return {
    compiler: new Compiler(project),
    process: (source, path, context) => transformer.process(source, path, { ...context, config }),
    processAsync: (source, path, context) =>
      transformer.processAsync(source, path, { ...context, config }),
  };
}
