import { registry } from '../lifetime/registry';
import { framesOf, setFrames, type Boundary, type Site } from './location';
import { defineHidden, MockError, type MockErrorKind } from './mock-error';
import { renderTogether } from './render';

/**
 * An entry, a failed call or the like. Once it is reported, the end of the test does not repeat it.
 */
export interface Reportable {
  reported: boolean;
}

export interface SideBySide {
  readonly actual: readonly unknown[];
  readonly expected: readonly unknown[];
}

/** When a call failed. */
export interface FailureTime {
  /** Counts up across all mocks. */
  readonly number: number;
  readonly inAfterHook: boolean;
}

/** Chooses what to report. */
export type ReportFilter = (reportable: Reportable) => boolean;

/** A problem that verification found. Its text is built only if there is room to show it. */
export interface Finding {
  readonly kind: MockErrorKind;
  readonly reportables: readonly Reportable[];
  /** Only a failed call has one. */
  readonly moment?: FailureTime;
  /** Where the user should look. */
  readonly site: Site | undefined;
  explain(): { readonly message: string; readonly sideBySide?: SideBySide | undefined };
}

const REPORTABLES = Symbol.for('traitmock.reportables');
/** With the stack and the closing lines, this keeps a message of any characters under 10 kB. */
const MAX_BYTES = 8000;

/** Failed calls first, earliest first, as they often cause the unmet expectations. */
export function inReportOrder(findings: Finding[]): Finding[] {
  if (findings.length < 2) return findings;
  const failed = findings.filter(({ moment }) => moment !== undefined);
  failed.sort((a, b) => a.moment!.number - b.moment!.number);
  // Leave out an unmet expectation that a failed call's message already shows.
  const shown = new Set(failed.flatMap(({ reportables }) => reportables));
  const unmet = findings.filter(
    ({ moment, reportables }) => !moment && !shown.has(reportables[0]!),
  );
  return failed.concat(unmet);
}

/** One error for all `findings`, with the stack of the first. */
export function combineFindings(
  findings: readonly Finding[],
  boundary?: Boundary,
  override?: { kind: MockErrorKind; wrap(message: string): string },
): MockError {
  const first = findings[0]!;
  const { message: firstMessage, sideBySide } = first.explain();
  const messages = [firstMessage];
  let size = byteLength(firstMessage);
  for (const finding of findings.slice(1)) {
    const { message } = finding.explain();
    size += byteLength(message);
    if (size > MAX_BYTES * 0.8) break;
    messages.push(message);
  }

  const text = renderTogether(messages, findings.length);
  const reportables = findings.flatMap((finding) => finding.reportables);

  const error = createError(override?.kind ?? first.kind, override?.wrap(text) ?? text);
  attachReportables(error, reportables);
  if (findings.length === 1) attachSideBySide(error, sideBySide);
  const frames = framesOf(first.site);
  if (frames.length > 0) setFrames(error, frames);
  else Error.captureStackTrace(error, boundary ?? combineFindings);
  return error;
}

/** Keeps the end of the test from repeating `findings`, even if their error is caught. */
export function markReported(findings: readonly Finding[]): void {
  for (const { reportables } of findings)
    for (const reportable of reportables) reportable.reported = true;
}

export function createError(kind: MockErrorKind, message: string): MockError {
  return new MockError(kind, limitSize(message));
}

export function attachReportables(error: MockError, reportables: readonly Reportable[]): void {
  defineHidden(error, REPORTABLES, reportables);
  registry.runner?.noteFailure?.(error);
}

export function attachSideBySide(error: MockError, sideBySide: SideBySide | undefined): void {
  if (sideBySide === undefined) return;
  defineHidden(error, 'actual', sideBySide.actual);
  defineHidden(error, 'expected', sideBySide.expected);
}

export function reportablesOf(error: unknown): readonly Reportable[] {
  return (error as { [REPORTABLES]?: Reportable[] } | null | undefined)?.[REPORTABLES] ?? [];
}

function byteLength(text: string): number {
  return Buffer.byteLength(text);
}

function limitSize(message: string): string {
  if (byteLength(message) <= MAX_BYTES) return message;
  return `${Buffer.from(message).toString('utf8', 0, MAX_BYTES)}\n… (cut short)`;
}
