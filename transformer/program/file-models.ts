// The analysis of one file, on a Program of the JavaScript compiler.
import type * as TS from 'typescript';
import { analyseTags } from '../analysis/analyse-tags';
import { withCalls } from '../analysis/calls/with-calls';
import { type DescribedCalls, analyseCalls } from '../analysis/calls/analyse-calls';
import { findCalls } from '../analysis/calls/find-calls';
import type { Context } from '../analysis/context';
import { type Compiler, checkedProgramOf } from '../checker/javascript';
import type { FileModel } from '../model/model';
import type { ExtendedProgram } from './extension';

export function contextOf(ts: Compiler, program: TS.Program, file: TS.SourceFile): Context {
  return { ...checkedProgramOf(ts, program), file };
}

export function analyseFile(ts: Compiler, program: TS.Program, file: TS.SourceFile): FileModel {
  return analyseTags(contextOf(ts, program, file));
}

export function callsOf(ts: Compiler, program: TS.Program, file: TS.SourceFile): DescribedCalls {
  const context = contextOf(ts, program, file);
  return analyseCalls(context, findCalls(context));
}

/** @param withMocks Gives `program` with its tags' mocks declared. */
export function addCalls(
  ts: Compiler,
  model: FileModel,
  program: TS.Program,
  withMocks: () => ExtendedProgram,
): FileModel {
  return withCalls(contextOf(ts, program, program.getSourceFile(model.fileName)!), model, () => {
    const extended = withMocks();
    const file = extended.program.getSourceFile(model.fileName)!;
    const insertions = extended.extensionOf(file)?.insertions ?? [];
    return { context: contextOf(ts, extended.program, file), insertions };
  });
}
