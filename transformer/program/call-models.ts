// The calls of a file, at the positions of the user's own text.
import type * as TS from 'typescript';
import { type CallAnalysis, analyseCalls } from '../analysis/calls/analyse-calls';
import { findCalls } from '../analysis/calls/find-calls';
import { type Compiler, type Context, lineOf } from '../analysis/context';
import { type Insertion, originOf } from '../emit/insertions';
import type { CallsModel } from '../model/calls';
import type { FileModel } from '../model/model';
import type { Problem } from '../model/problems';
import type { ExtendedProgram } from './extension';

export function callsOf(ts: Compiler, program: TS.Program, file: TS.SourceFile): CallAnalysis {
  const context: Context = { ts, program, checker: program.getTypeChecker(), file };
  return analyseCalls(context, findCalls(context));
}

/**
 * `model` with the calls of its file, for routes that only transpile.
 * @param withMocks Gives `program` with its tags' mocks declared, which may be a call's context.
 */
export function addCalls(
  ts: Compiler,
  model: FileModel,
  program: TS.Program,
  withMocks: () => ExtendedProgram,
): FileModel {
  const original = program.getSourceFile(model.fileName)!;
  const context: Context = { ts, program, checker: program.getTypeChecker(), file: original };
  const calls = findCalls(context);
  if (calls.length === 0) return model;

  // A second Program is dear, and a type that is written out seldom needs it.
  let analysis = calls.every(({ node }) => node.typeArguments) && analyseCalls(context, calls);
  let insertions: readonly Insertion[] = [];
  if (!analysis || analysis.refusals.length > 0) {
    const extended = withMocks();
    const file = extended.program.getSourceFile(model.fileName)!;
    analysis = callsOf(ts, extended.program, file);
    insertions = extended.extensionOf(file)?.insertions ?? [];
  }
  return {
    ...model,
    calls: movedBack(analysis.model, insertions),
    problems: [...model.problems, ...problemsOf(analysis, original, insertions)],
  };
}

/** @param insertions What the analysed text had gained over `original`. */
export function problemsOf(
  { refusals }: CallAnalysis,
  original: TS.SourceFile,
  insertions: readonly Insertion[],
): Problem[] {
  return refusals.map((refusal) => {
    const start = originOf(refusal.start, insertions).position;
    return { ...refusal, start, ...lineOf(original, start) };
  });
}

function movedBack(model: CallsModel, insertions: readonly Insertion[]): CallsModel {
  const back = (position: number): number => originOf(position, insertions).position;
  const { specs, sites, firstImport } = model;
  return {
    specs: specs.map((spec) =>
      spec.kind === 'mock' && spec.base?.position !== undefined
        ? { ...spec, base: { ...spec.base, position: back(spec.base.position) } }
        : spec,
    ),
    sites: sites.map(({ calleeEnd, spec, binding }) => ({
      calleeEnd: back(calleeEnd),
      spec,
      binding: binding && { ...binding, start: back(binding.start) },
    })),
    firstImport: firstImport === undefined ? undefined : back(firstImport),
  };
}
