import { figuresFrom } from '../support/process.mjs';
import { printHeading } from '../support/report.mjs';
import { compareWorkloads, PEERS } from '../support/workloads.mjs';

export async function measure(workspace) {
  printHeading('Mocks in plain Node');
  await compareWorkloads(PEERS, ['sinon'], (library) =>
    figuresFrom(workspace, ['workloads-in-node.js'], { BENCH_LIBRARY: library }),
  );
}
