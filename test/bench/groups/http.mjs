import { figuresFrom } from '../support/process.mjs';
import { atLeast, printHeading, printTable, rate } from '../support/report.mjs';
import { interleave } from '../support/rounds.mjs';

const TARGETS = { mockttp: 2, 'node:http': 0.85 };

export async function measure(workspace) {
  printHeading('HTTP');
  const figures = await interleave(Object.keys(TARGETS), 5, (other) => {
    const rates = figuresFrom(workspace, ['http-client.js', 'traitmock', other]);
    return { ours: rates.traitmock, theirs: rates[other], ratio: rates.traitmock / rates[other] };
  });
  printTable(
    ['traitmock', 'Against', 'Ratio', 'Target', ''],
    Object.entries(figures).map(([other, { ours, theirs, ratio }]) => [
      rate(ours),
      `${other}, ${rate(theirs)}`,
      ...atLeast(TARGETS[other], ratio),
    ]),
  );
}
