import { subjectsOf, type Subject } from '../failures/finding';
import { hide, type MockError } from '../failures/mock-error';

interface Suppressed {
  readonly error: unknown;
  readonly suppressed: unknown;
}

const UNPACKED = Symbol.for('traitmock.unpacked');
const CAUSES_FOLLOWED = 5;

/**
 * Marks as reported what the runner shows by showing `thrown`: a failure that is the error itself,
 * its cause, or quoted in its message. Returns the errors that `thrown` hides from the runner.
 */
export function markShown(thrown: unknown, failures: readonly MockError[]): unknown[] {
  const parts = partsOf(thrown);
  const links = [...chainOf(thrown), ...(isSuppressed(thrown) ? parts : [])];
  for (const link of links) {
    const shown = subjectsOf(link).length > 0 ? [link] : failures.filter(isQuotedIn(link));
    for (const subject of shown.flatMap(subjectsOf)) subject.reported = true;
  }

  // A `using` that fails while another error is in flight gives an error that shows neither.
  if (!isSuppressed(thrown) || UNPACKED in thrown) return [];
  if (!parts.some((part) => subjectsOf(part).length > 0)) return [];
  // The suites round a test get to see its errors too.
  hide(thrown, UNPACKED, true);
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
  const shown = new Set<Subject>();
  return errors.filter((error) => {
    const subjects = subjectsOf(error);
    const isNew = subjects.length === 0 || subjects.some((subject) => !shown.has(subject));
    for (const subject of subjects) shown.add(subject);
    return isNew;
  });
}

function chainOf(error: unknown): unknown[] {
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

function partsOf(error: unknown): unknown[] {
  return isSuppressed(error) ? [...partsOf(error.suppressed), ...partsOf(error.error)] : [error];
}
