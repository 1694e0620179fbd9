import { randomUUID } from 'node:crypto';
import type { AstTransformerDesc, ConfigSet, TsCompilerInstance } from 'ts-jest';
import type * as TS from 'typescript';
import { withSlashes } from '../../disk/paths';
import type { Project } from '../../host/project';
import type { Compilation } from '../../host/settings';
import { formatFor } from '../compiler-options';
import { sourceText } from '../source-text';
import { forJest, type Output, transpile } from '../transpile';
import type { JestConfig, TransformContext, Transformer } from '../types';
import { isOwnDiagnostic, TypeChecker } from './checked';
import type { Toolchain } from './load';

export type ProjectConfigSet = Omit<ConfigSet, 'parsedTsConfig'> & {
  readonly parsedTsConfig: TS.ParsedCommandLine;
  createTsError(diagnostics: readonly TS.Diagnostic[]): Error;
};

type Factory = TS.TransformerFactory<TS.SourceFile>;

/** A type error in a mock's generated code, which runs all the same. */
const GENERATED_CODE = 77014;

/** ts-jest's transformer, with the project's configuration and a compiler that adds the mocks. */
export function createTransformer(
  project: Project,
  { tsJest, saveCodeCache }: Toolchain,
  configSet: ProjectConfigSet,
  jest: JestConfig,
): Transformer {
  /** ts-jest's hoisting of jest.mock, and the `astTransformers` option. */
  function transformers(program?: TS.Program): TS.CustomTransformers {
    const create = (description: AstTransformerDesc): Factory => {
      const on = (given: () => TS.Program): Factory => {
        const instance = Object.defineProperty({ configSet }, 'program', { get: given });
        return description.factory(
          instance as unknown as TsCompilerInstance,
          description.options,
        ) as Factory;
      };
      if (program) return on(() => program);
      return (context) => (file) => on(() => programOf(project.compilation, file))(context)(file);
    };
    const { before, after } = configSet.resolvedTransformers;
    return { before: before.map(create), after: after.map(create) };
  }

  const checker = new TypeChecker(project, transformers);
  function compile(text: string, path: string, context: TransformContext): Output {
    const format = configSet.useESM ? formatFor(context) : 'commonjs';
    const isForeign = /\.[cm]?jsx?$/.test(path) && !configSet.parsedTsConfig.options.allowJs;
    return project.settings.checksTypes && !isForeign
      ? checker.compile(text, withSlashes(path), format === 'module' ? format : 'commonjs')
      : transpile(project, text, path, format, transformers());
  }

  function report(diagnostics: TS.Diagnostic[], path: string): void {
    // A refused mock does not exist, so turning `diagnostics` off must not hide the reason.
    const refusals = diagnostics.filter(
      (one) => isOwnDiagnostic(one) && one.code !== GENERATED_CODE,
    );
    if (refusals.length === 0) return configSet.raiseDiagnostics(diagnostics, path);
    throw configSet.createTsError(configSet.shouldReportDiagnostics(path) ? diagnostics : refusals);
  }

  let current: TransformContext;
  class MockingTransformer extends tsJest.TsJestTransformer {
    protected override _createConfigSet(): ConfigSet {
      return configSet as unknown as ConfigSet;
    }

    protected override _createCompiler(): void {
      this._compiler = {
        getResolvedModules: () => [],
        getCompiledOutput(source, path) {
          const output = compile(sourceText(source, path), path, current);
          report(output.diagnostics, path);
          saveCodeCache(project.settings.checksTypes ? 'analysing' : 'compiling');
          return { code: forJest(output, path) };
        },
      };
    }
  }

  const transformer = new MockingTransformer();
  // ts-jest shares one compiler among all transformers with equal configurations, its own too.
  const config = { ...jest, traitmock: randomUUID() };
  const enter = (context: TransformContext): never => ({ ...(current = context), config }) as never;
  return {
    process: (source, path, context) => transformer.process(source, path, enter(context)),
    processAsync: (source, path, context) => transformer.processAsync(source, path, enter(context)),
  };
}

/** Without a type check, ts-jest still gives a transformer a Program of the one file. */
function programOf({ ts, parsed }: Compilation, transformed: TS.SourceFile): TS.Program {
  const file = ts.getOriginalNode(transformed, ts.isSourceFile);
  const options = { ...parsed.options, noResolve: true, noLib: true, types: [], plugins: [] };
  const host = { ...ts.createCompilerHost(options), getSourceFile: () => file };
  return ts.createProgram([file.fileName], options, host);
}
