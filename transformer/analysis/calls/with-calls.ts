// The calls of a file, at the positions of the user's own text.
import type * as TS from '../../checker/api';
import { type Insertion, originOf } from '../../emit/insertions';
import type { CallsModel } from '../../model/calls';
import type { FileModel } from '../../model/model';
import type { Problem } from '../../model/problems';
import { type Context, lineOf } from '../context';
import { type DescribedCalls, analyseCalls } from './analyse-calls';
import { findCalls } from './find-calls';

/** A file in a program where tags have declared their mocks, with what its own text gained. */
export interface FileWithMocks {
  readonly context: Context;
  readonly insertions: readonly Insertion[];
}

/**
 * `model` with the calls of its file, for routes that only transpile.
 * @param withMocks Called only if a tag's mock may be the context of a call.
 */
export function withCalls(
  context: Context,
  model: FileModel,
  withMocks: () => FileWithMocks,
): FileModel {
  const calls = findCalls(context);
  if (calls.length === 0) return model;

  // A second Program is dear, and a type that is written out seldom needs it.
  let described = calls.every(({ node }) => node.typeArguments) && analyseCalls(context, calls);
  let insertions: readonly Insertion[] = [];
  if (!described || described.refusals.length > 0) {
    const extended = withMocks();
    described = analyseCalls(extended.context, findCalls(extended.context));
    insertions = extended.insertions;
  }
  return {
    ...model,
    calls: movedBack(described.model, insertions),
    problems: [...model.problems, ...problemsOf(described, context.file, insertions)],
  };
}

/** @param insertions What the analysed text had gained over `original`. */
export function problemsOf(
  { refusals }: DescribedCalls,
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
