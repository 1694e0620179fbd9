import type { Finding, Subject } from '../failures/finding';
import { locationOf } from '../failures/location';
import { render, renderCaught } from '../failures/render';
import type { Scope } from '../lifetime/scope';
import type { Entry } from './entry';
import type { FailedCall, Ledger } from './ledger';
import { explainMiss, nearestCalls } from './near-misses';
import { entryView, historyView } from './views';

type Filter = (subject: Subject) => boolean;

/** What is wrong in `ledgers`: failed calls first, as they often cause the unmet expectations. */
export function findingsOf(ledgers: readonly Ledger[], wanted?: Filter): Finding[] {
  const failed: Finding[] = [];
  const unmet: Finding[] = [];
  for (const ledger of ledgers) {
    for (const failure of ledger.failures) {
      if (wanted?.(failure) ?? true) failed.push(failedCallFinding(failure));
    }
    for (const entry of ledger.entries) {
      if (!entry.isMet && (wanted?.(entry) ?? true)) unmet.push(unmetFinding(entry));
    }
  }
  if (unmet.length === 0) return failed;
  // One wrong call is one failure, though it leaves unmet the expectation that its message shows.
  const shown = new Set(failed.flatMap(({ subjects }) => subjects));
  return failed.concat(unmet.filter(({ subjects }) => !shown.has(subjects[0]!)));
}

export function findingsOfScope(scope: Scope, wanted?: Filter): Finding[] {
  const ofResources = [...scope.resources]
    .flatMap((resource) => resource.check?.() ?? [])
    .filter((finding) => wanted === undefined || finding.subjects.some(wanted));
  return findingsOf(scope.ledgers, wanted).concat(ofResources);
}

export function unmetFinding(entry: Entry): Finding {
  return {
    kind: 'unmet-expectation',
    subjects: [entry],
    site: entry.site,
    explain() {
      const { mock, scope } = entry.ledger;
      const ledgers = mock.ledgersSeenFrom(scope);
      const nearest = nearestCalls(entry, ledgers);
      const nearMisses = nearest.map((call) => explainMiss(entry, call));
      const history = mock.records ? historyView(ledgers) : undefined;
      const differing = nearMisses[0]?.why === 'differs' ? nearest[0] : undefined;
      return {
        message: render({
          kind: 'unmet-expectation',
          entry: entryView(entry),
          nearMisses,
          obstacle: mock.obstacleTo?.(entry.operation),
          history,
        }),
        comparison: differing && entry.operation.sideBySide(entry.args, differing.args),
      };
    },
  };
}

function failedCallFinding({ error, subjects, operation }: FailedCall): Finding {
  const { kind, actual, expected } = error;
  // The stack of an answer's error points into the answer.
  const callSite = kind === 'answer-error' ? undefined : error;
  return {
    kind,
    subjects,
    site: error,
    explain: () => ({
      message: operation.isRemote
        ? error.message
        : renderCaught(error.message, locationOf(callSite)),
      comparison: actual && expected && { actual, expected },
    }),
  };
}
