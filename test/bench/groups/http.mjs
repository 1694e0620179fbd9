import { figuresFrom } from '../support/process.mjs';
import { atLeast, printHeading, printTable, rate } from '../support/report.mjs';
import { interleave } from '../support/rounds.mjs';

export async function measure(workspace) {
  printHeading('HTTP');
  const rates = await interleave(['traitmock', 'mockttp', 'node:http'], 3, (server) =>
    figuresFrom(workspace, ['http-server.js', server]),
  );
  const row = (other, factor) => [
    rate(rates.traitmock),
    `${other}, ${rate(rates[other])}`,
    ...atLeast(factor, rates.traitmock / rates[other]),
  ];
  printTable(
    ['traitmock', 'Against', 'Ratio', 'Target', ''],
    [row('mockttp', 2), row('node:http', 0.85)],
  );
}
