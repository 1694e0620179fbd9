import { atLeast, atMost, duration, printTable } from './report.mjs';
import { interleave } from './rounds.mjs';

export const OURS = 'traitmock';
export const PEERS = ['strong-mock', 'ts-mockito', 'substitute'];
const LIMIT = 'hand-written';

/**
 * Prints every library's time for the four workloads, then ours against the targets. Slow peers are
 * never close rivals, and get a single round.
 */
export async function compareWorkloads(peers, slowPeers, measureOne) {
  const { [LIMIT]: limit, ...libraries } = await interleave([OURS, ...peers, LIMIT], 3, measureOne);
  for (const name of slowPeers) libraries[name] = measureOne(name);
  print({ ...libraries, [LIMIT]: limit });
}

function print(figures) {
  const workloads = ['cycle', 'call', 'deep', 'wide'];
  printTable(
    ['Library', ...workloads],
    Object.entries(figures).map(([name, times]) => [
      name,
      ...workloads.map((workload) => duration(times[workload])),
    ]),
  );

  const ours = figures[OURS];
  const peers = Object.keys(figures).filter((name) => name !== OURS && name !== LIMIT);
  const against = (title, time, workload, judge) => {
    const [name] = peers.toSorted((a, b) => figures[a][workload] - figures[b][workload]);
    const best = figures[name][workload];
    return [title, duration(time), `${name}, ${duration(best)}`, ...judge(best)];
  };
  const faster = (title, time, workload, factor) =>
    against(`${title}: speed`, time, workload, (best) => atLeast(factor, best / time));

  printTable(
    ['Workload', 'traitmock', 'Against', 'Ratio', 'Target', ''],
    [
      faster('call', ours.call, 'call', 2),
      faster('deep', ours.deep, 'deep', 2),
      faster('wide', ours.wide, 'wide', 5),
      [
        'wide at 10,000: time',
        duration(ours.wider),
        `itself at 1,000, ${duration(ours.wide)}`,
        ...atMost(2, ours.wider / ours.wide),
      ],
      against('cycle: time', ours.cycle, 'cycle', (best) => atMost(1.5, ours.cycle / best)),
      faster('cycle without source lines', ours.cycleWithoutLines, 'cycle', 2),
    ],
  );
}
