import { combine, subjectsOf, type Subject } from '../failures/finding';
import { hide, type MockError } from '../failures/mock-error';
import { findingsOfScope } from '../engine/findings';
import { flushQueues } from './registry';
import type { Scope } from './scope';

interface Suppressed {
  readonly error: unknown;
  readonly suppressed: unknown;
}

const UNPACKED = Symbol.for('traitmock.unpacked');
const CAUSES_FOLLOWED = 5;

/**
 * Ends a test or suite: verifies what it set, removes it, and returns the errors to fail it with.
 * `thrown` are the errors that the runner shows already. A suite that ran no test is not verified.
 */
export function closeScope(scope: Scope, thrown: readonly unknown[], ran = true): unknown[] {
  flushQueues();
  const errors = thrown.flatMap((error) => noteShown(originalOf(error, scope)));
  if (thrown.length > 0) noteQuoted(thrown, scope);
  const findings = ran ? findingsOfScope(scope, (subject) => !subject.reported) : [];
  if (findings.length > 0) errors.push(combine(findings));

  scope.ended = true;
  for (const ledger of scope.ledgers.splice(0)) ledger.close();
  for (const resource of [...scope.resources]) resource.release();
  scope.resources.clear();
  return errors;
}

/** A failure that has been through another thread comes back as a copy. */
function originalOf(error: unknown, scope: Scope): unknown {
  const { name, message } = Object(error) as Partial<Error>;
  if (name !== 'MockError' || subjectsOf(error).length > 0) return error;
  const failures = scope.ledgers.flatMap((ledger) => ledger.failures);
  return failures.find((failure) => failure.error.message === message)?.error ?? error;
}

/** A failure is on show too as the `cause` of an error, or quoted in its message. */
function noteQuoted(thrown: readonly unknown[], scope: Scope): void {
  const links = thrown.flatMap(chainOf).map((link) => originalOf(link, scope));
  const foreign = links.filter((link) => subjectsOf(link).length === 0);
  const messages = foreign.map(messageOf).filter((message) => message !== '');
  const quoted = scope.ledgers
    .flatMap((ledger) => ledger.failures)
    .filter(({ error }) =>
      messages.some((text) => text.includes(error.message) || text === assertionOf(error)),
    );
  for (const subject of [
    ...links.flatMap(subjectsOf),
    ...quoted.flatMap((each) => each.subjects),
  ]) {
    subject.reported = true;
  }
}

function chainOf(error: unknown): unknown[] {
  const chain = [error];
  for (let link = error; chain.length < CAUSES_FOLLOWED; chain.push(link)) {
    link = (Object(link) as Error).cause;
    if (link === undefined) break;
  }
  return chain;
}

/** An assertion that fails in an answer is thrown as it is, not as the failure that records it. */
function assertionOf({ kind, cause }: MockError): string | undefined {
  return kind === 'answer-error' ? messageOf(cause) : undefined;
}

function messageOf(error: unknown): string {
  const { message } = Object(error) as { message?: unknown };
  return typeof message === 'string' ? message : '';
}

/** Marks what `error` shows as reported, and returns the errors that it hides. */
function noteShown(error: unknown): unknown[] {
  // A `using` that fails while another error is in flight gives an error that shows neither.
  const parts = partsOf(error);
  if (!parts.some((part) => subjectsOf(part).length > 0)) return [];

  const shown = new Set<Subject>();
  const worthShowing = parts.filter((part) => {
    const subjects = subjectsOf(part);
    const isNews = subjects.length === 0 || subjects.some((subject) => !shown.has(subject));
    for (const subject of subjects) shown.add(subject);
    return isNews;
  });
  for (const subject of shown) subject.reported = true;
  if (!isSuppressed(error) || UNPACKED in error) return [];
  // The suites round a test get to see its errors too.
  hide(error, UNPACKED, true);
  return worthShowing;
}

function isSuppressed(error: unknown): error is Suppressed {
  return (error as { name?: unknown } | null | undefined)?.name === 'SuppressedError';
}

function partsOf(error: unknown): unknown[] {
  return isSuppressed(error) ? [...partsOf(error.suppressed), ...partsOf(error.error)] : [error];
}
