// An edit within tests seldom changes a mock, and proving that from the text spares the compiler.
import { mentionsCalls } from '../../analysis/calls/mentions';
import { mentionsTag } from '../../analysis/tags';
import type { FileModel } from '../../model/model';
import { carryOverCalls } from './carry-over-calls';
import { type Outline, outlineOf } from './outline';
import { writtenCallsOf } from './written-calls';

/** The model that an analysis of `text` would give, if it differs from `earlier` in tests alone. */
export function carryOver(model: FileModel, earlier: string, text: string): FileModel | undefined {
  if (model.problems.length > 0) return undefined;
  if (directivesOf(earlier) !== directivesOf(text)) return undefined;
  const [before, after] = [outlineOf(model.fileName, earlier), outlineOf(model.fileName, text)];
  if (before.key !== after.key || !keepsTags(model, before, after)) return undefined;
  if (!model.calls) {
    const hasNone = !mentionsCalls(text) || writtenCallsOf(after)?.length === 0;
    return hasNone ? { ...model, end: text.length } : undefined;
  }
  const calls = carryOverCalls(model.calls, before, after);
  return calls && { ...model, calls, end: text.length };
}

/** The comments that bear on types, such as `/// <reference lib="dom" />` and `@jsxImportSource`. */
const directivesOf = (text: string): string | undefined =>
  text.match(/^.*(?:\/\/\/\s*<|@jsx).*/gim)?.join();

/** A tag has many positions, so it is kept only where it lies ahead of the tests that have changed. */
function keepsTags({ top, mocks }: FileModel, before: Outline, after: Outline): boolean {
  if (!mentionsTag(before.text) && !mentionsTag(after.text)) return true;
  const last = before.tests.findLast(({ start }) =>
    after.text.startsWith(before.text.slice(0, start + 1)),
  );
  return (
    last !== undefined &&
    [top, ...mocks.flatMap(({ subject }) => subject.constant?.after ?? [])].every(
      ({ position }) => position <= last.start,
    ) &&
    [before, after].every(({ text }) => !mentionsTag(text.slice(last.start)))
  );
}
