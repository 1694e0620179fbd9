import { printTable, verdict } from './report.mjs';
import { interleave } from './rounds.mjs';
import { PEER } from './suites.mjs';

/** The median usage of each suite in one kind of run. */
export const usages = (suites, rounds, run) =>
  interleave(Object.keys(suites), rounds, (name) => run(suites[name]));

/**
 * Prints the peer's figure, and each of ours as a ratio to it.
 * @param rows Each is a title, the result of `usages`, and a function from a contender to its target.
 */
export function printRatios(title, rows, key, show) {
  const ours = Object.keys(rows[0][1]).filter((name) => name !== PEER);
  printTable(
    [title, PEER, ...ours],
    rows.map(([run, figures, targetOf]) => [
      run,
      show(figures[PEER][key]),
      ...ours.map((name) => {
        const [ratio, limit] = [figures[name][key] / figures[PEER][key], targetOf?.(name)];
        return `${ratio.toFixed(2)}×${limit ? ` (≤ ${limit}×: ${verdict(ratio <= limit)})` : ''}`;
      }),
    ]),
  );
}
