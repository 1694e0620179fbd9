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

/** When a call failed. */
export interface Moment {
  /** Counts up across all mocks. */
  readonly number: number;
  readonly inAfterHook: boolean;
}

/** Chooses what to report. */
export type Wanted = (subject: Subject) => boolean;

/** Something that verification found. Its text is built only if there is room to show it. */
export interface Finding {
  readonly kind: MockErrorKind;
  readonly subjects: readonly Subject[];
  /** Only a failed call has one. */
  readonly moment?: Moment;
  /** Where the user should look. */
  readonly site: Site | undefined;
  explain(): { readonly message: string; readonly comparison?: Comparison | undefined };
}

const SUBJECTS = Symbol.for('traitmock.subjects');
/** With the stack and the closing lines, this keeps a message of any characters under 10 kB. */
const MAX_BYTES = 8000;

/** Failed calls first, earliest first, as they often cause the unmet expectations. */
export function inReportOrder(findings: Finding[]): Finding[] {
  if (findings.length < 2) return findings;
  const failed = findings.filter(({ moment }) => moment !== undefined);
  failed.sort((a, b) => a.moment!.number - b.moment!.number);
  // One wrong call is one failure, though it leaves unmet the expectation that its message shows.
  const shown = new Set(failed.flatMap(({ subjects }) => subjects));
  const unmet = findings.filter(({ moment, subjects }) => !moment && !shown.has(subjects[0]!));
  return failed.concat(unmet);
}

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
export function markReported(findings: readonly Finding[]): void {
  for (const { subjects } of findings) for (const subject of subjects) subject.reported = true;
}

export function createError(kind: MockErrorKind, message: string): MockError {
  return new MockError(kind, limitSize(message));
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

function limitSize(message: string): string {
  if (byteLength(message) <= MAX_BYTES) return message;
  return `${Buffer.from(message).toString('utf8', 0, MAX_BYTES)}\n… (cut short)`;
}
