import { wasAsserted } from '../failures/asserted-errors';
import { inReportOrder, type Finding } from '../failures/finding';
import { locationOf } from '../failures/location';
import { render, renderCaught } from '../failures/render';
import type { Entry } from './entry';
import type { FailedCall, Ledger } from './ledger';
import { explainMiss, nearestCalls, type PastCalls } from './near-misses';
import { entryView, historyView } from './views';

/** The failed calls and unmet expectations in `ledgers`, in the order to report them. */
export function findingsOf(ledgers: readonly Ledger[]): Finding[] {
  if (ledgers.length === 1) return inReportOrder(ledgers[0]!.findings());
  return inReportOrder(ledgers.flatMap((ledger) => ledger.findings()));
}

/** What is wrong with an entry now, if anything. */
export function findingOf(entry: Entry): Finding | undefined {
  const { role, ledger, operation, site } = entry;
  const message = role === 'expectation' ? ledger.mock.whyUnseen?.(operation) : undefined;
  if (message !== undefined)
    return { kind: 'usage', reportables: [entry], site, explain: () => ({ message }) };
  return entry.isMet ? undefined : unmetFinding(entry);
}

/** `past` is given for an expectation of `already`. */
export function unmetFinding(entry: Entry, past?: PastCalls): Finding {
  return {
    kind: 'unmet-expectation',
    reportables: [entry],
    site: entry.site,
    explain() {
      const { mock, scope } = entry.ledger;
      const ledgers = mock.ledgersSeenFrom(scope);
      const nearest = nearestCalls(entry, ledgers, past);
      const nearMisses = nearest.map((call) => explainMiss(entry, call, past));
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
        sideBySide: differing && entry.operation.sideBySide(entry.args, differing.args),
      };
    },
  };
}

export function failedCallFinding({ error, reportables, operation, moment }: FailedCall): Finding {
  const { kind, actual, expected } = error;
  // The stack of an answer's error points into the answer.
  const callSite = kind === 'answer-error' ? undefined : error;
  return {
    kind,
    reportables,
    moment,
    site: error,
    explain: () => ({
      message: operation.isRemote
        ? error.message
        : renderCaught(error.message, locationOf(callSite), wasAsserted(error)),
      sideBySide: actual && expected && { actual, expected },
    }),
  };
}
