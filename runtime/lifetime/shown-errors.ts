import { reportablesOf, type Reportable } from '../failures/finding';
import { defineHidden, type MockError } from '../failures/mock-error';

interface Suppressed {
  readonly error: unknown;
  readonly suppressed: unknown;
}

const UNPACKED = Symbol.for('traitmock.unpacked');
const CAUSES_FOLLOWED = 5;

/**
 * Marks as reported each failure that `thrown` shows: the error itself, its cause, or one quoted in
 * its message. Returns the errors that a `SuppressedError` hides from the runner.
 */
export function markShown(thrown: unknown, failures: readonly MockError[]): unknown[] {
  const parts = unwrapSuppressed(thrown);
  const links = [...causeChainOf(thrown), ...(isSuppressed(thrown) ? parts : [])];
  for (const link of links) {
    const shown = reportablesOf(link).length > 0 ? [link] : failures.filter(isQuotedIn(link));
    for (const reportable of shown.flatMap(reportablesOf)) reportable.reported = true;
  }

  // A `using` that fails while another error is in flight gives an error that shows neither.
  if (!isSuppressed(thrown) || UNPACKED in thrown) return [];
  if (!parts.some((part) => reportablesOf(part).length > 0)) return [];
  // Marked, because the enclosing suites are given the same error and must not unpack it again.
  defineHidden(thrown, UNPACKED, true);
  return withoutRepeats(parts);
}

/** This also finds a failure that has been through another thread, and came back as a copy. */
function isQuotedIn(error: unknown): (failure: MockError) => boolean {
  const text = messageOf(error);
  return (failure) =>
    text !== '' && (text.includes(failure.message) || text === assertionOf(failure));
}

/** An assertion that fails in an answer is thrown as it is, not as the failure that records it. */
function assertionOf({ kind, cause }: MockError): string | undefined {
  return kind === 'answer-error' ? messageOf(cause) : undefined;
}

function withoutRepeats(errors: readonly unknown[]): unknown[] {
  const shown = new Set<Reportable>();
  return errors.filter((error) => {
    const reportables = reportablesOf(error);
    const isNew =
      reportables.length === 0 || reportables.some((reportable) => !shown.has(reportable));
    for (const reportable of reportables) shown.add(reportable);
    return isNew;
  });
}

function causeChainOf(error: unknown): unknown[] {
  const chain = [error];
  for (let link = error; chain.length < CAUSES_FOLLOWED; chain.push(link)) {
    link = (Object(link) as Error).cause;
    if (link === undefined) break;
  }
  return chain;
}

function messageOf(error: unknown): string {
  const { message } = Object(error) as { message?: unknown };
  return typeof message === 'string' ? message : '';
}

function isSuppressed(error: unknown): error is Suppressed {
  return (error as { name?: unknown } | null | undefined)?.name === 'SuppressedError';
}

function unwrapSuppressed(error: unknown): unknown[] {
  return isSuppressed(error)
    ? [...unwrapSuppressed(error.suppressed), ...unwrapSuppressed(error.error)]
    : [error];
}
