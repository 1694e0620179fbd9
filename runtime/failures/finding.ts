import { registry } from '../lifetime/registry';
import { framesOf, setFrames, type Boundary, type Site } from './location';
import { hide, MockError, type MockErrorKind } from './mock-error';
import { renderTogether } from './render';

/** What a failure is about. Once the user has been shown it, the end of the test stays quiet. */
export interface Subject {
  reported: boolean;
}

export interface Comparison {
  readonly actual: readonly unknown[];
  readonly expected: readonly unknown[];
}

/** Something that verification found. Its text is built only if there is room to show it. */
export interface Finding {
  readonly kind: MockErrorKind;
  readonly subjects: readonly Subject[];
  /** Where the user should look. */
  readonly site: Site | undefined;
  explain(): { readonly message: string; readonly comparison?: Comparison | undefined };
}

const SUBJECTS = Symbol.for('traitmock.subjects');
/** With the stack and the closing lines, this keeps a message of any characters under 10 kB. */
const MAX_BYTES = 8000;

/** One error for all `findings`, with the stack of the first. */
export function combine(
  findings: readonly Finding[],
  boundary?: Boundary,
  recast?: { kind: MockErrorKind; wrap(message: string): string },
): MockError {
  const first = findings[0]!;
  const { message: firstMessage, comparison } = first.explain();
  const messages = [firstMessage];
  let size = byteLength(firstMessage);
  for (const finding of findings.slice(1)) {
    const { message } = finding.explain();
    size += byteLength(message);
    if (size > MAX_BYTES * 0.8) break;
    messages.push(message);
  }

  const text = renderTogether(messages, findings.length);
  const subjects = findings.flatMap((finding) => finding.subjects);

  const error = createError(recast?.kind ?? first.kind, recast?.wrap(text) ?? text);
  attachSubjects(error, subjects);
  if (findings.length === 1) attachComparison(error, comparison);
  const frames = framesOf(first.site);
  if (frames.length > 0) setFrames(error, frames);
  else Error.captureStackTrace(error, boundary ?? combine);
  return error;
}

/** Keeps the end of the test from repeating `findings`, even if their error is caught. */
export function excuse(findings: readonly Finding[]): void {
  for (const { subjects } of findings) for (const subject of subjects) subject.reported = true;
}

export function createError(kind: MockErrorKind, message: string): MockError {
  return new MockError(kind, clip(message));
}

export function attachSubjects(error: MockError, subjects: readonly Subject[]): void {
  hide(error, SUBJECTS, subjects);
  registry.runner?.noteFailure?.(error);
}

export function attachComparison(error: MockError, comparison: Comparison | undefined): void {
  if (comparison === undefined) return;
  hide(error, 'actual', comparison.actual);
  hide(error, 'expected', comparison.expected);
}

export function subjectsOf(error: unknown): readonly Subject[] {
  return (error as { [SUBJECTS]?: Subject[] } | null | undefined)?.[SUBJECTS] ?? [];
}

function byteLength(text: string): number {
  return Buffer.byteLength(text);
}

function clip(message: string): string {
  if (byteLength(message) <= MAX_BYTES) return message;
  return `${Buffer.from(message).toString('utf8', 0, MAX_BYTES)}\n… (cut short)`;
}
