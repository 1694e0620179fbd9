import type { AstTransformerDesc, TsCompilerInstance } from 'ts-jest';
import type * as ts from 'typescript';
import type { Project } from '../project';

/** Whether a diagnostic is a refusal of the generator. */
export const isOwnDiagnostic = ({ code }: ts.Diagnostic): boolean => code >= 77000 && code < 78000;

/** ts-jest's hoisting of jest.mock, and the `astTransformers` option. */
export function customTransformers(
  { configSet }: Project,
  program: ts.Program | undefined,
): ts.CustomTransformers {
  const instance = { configSet, program } as unknown as TsCompilerInstance;
  const create = (list: AstTransformerDesc[]): ts.TransformerFactory<ts.SourceFile>[] =>
    list.map(
      (each) => each.factory(instance, each.options) as ts.TransformerFactory<ts.SourceFile>,
    );
  const { before, after } = configSet.resolvedTransformers;
  return { before: create(before), after: create(after) };
}
