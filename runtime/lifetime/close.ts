import {
  combineFindings,
  inReportOrder,
  type Finding,
  type ReportFilter,
} from '../failures/finding';
import { defineHidden, type MockError } from '../failures/mock-error';
import { flushQueues } from './registry';
import type { Scope } from './scope';
import { markShown } from './shown-errors';

const CAME_FIRST = Symbol.for('traitmock.cameFirst');

/**
 * Ends a test or suite: verifies what it set, removes it, and returns the errors to fail it with.
 * `thrown` are the errors that the runner shows already. A suite that ran no test is not verified.
 */
export function closeScope(scope: Scope, thrown: readonly unknown[], ran = true): unknown[] {
  flushQueues();
  for (const resource of [...scope.resources]) resource.beforeEnd?.();

  const errors = thrown.flatMap((error) => markShown(error, failuresOf(scope)));
  const findings = ran ? findingsOfScope(scope, (reportable) => !reportable.reported) : [];
  if (findings.length > 0) {
    const error = combineFindings(findings);
    if (thrown.length > 0 && precedesThrown(findings[0]!, scope))
      defineHidden(error, CAME_FIRST, true);
    errors.push(error);
  }

  scope.ended = true;
  for (const ledger of scope.ledgers.splice(0)) ledger.close();
  for (const resource of [...scope.resources]) resource.release();
  scope.resources.clear();
  return errors;
}

/**
 * Whether an error of `closeScope` preceded those that the test threw, and should be shown first.
 */
export function cameFirst(error: unknown): boolean {
  return CAME_FIRST in Object(error);
}

export function findingsOfScope(scope: Scope, filter?: ReportFilter): Finding[] {
  const ofResources = [...scope.resources]
    .flatMap((resource) => resource.check?.() ?? [])
    .filter((finding) => filter === undefined || finding.reportables.some(filter));
  const ofLedgers = scope.ledgers.flatMap((ledger) => ledger.findings(filter));
  return inReportOrder(ofLedgers).concat(ofResources);
}

function failuresOf(scope: Scope): MockError[] {
  return scope.ledgers.flatMap((ledger) => ledger.failures.map(({ error }) => error));
}

/**
 * Whether a failed call came before what the test threw. An error that is no failed call has no
 * known time, so it is taken to come at the end of the test's body.
 */
function precedesThrown({ moment }: Finding, scope: Scope): boolean {
  if (moment === undefined || moment.inAfterHook || scope.kind !== 'test') return false;
  return scope.ledgers.every(({ failures }) =>
    failures.every((each) => !each.reported || each.moment.number > moment.number),
  );
}
