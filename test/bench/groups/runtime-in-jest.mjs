import { figuresFromJest } from '../support/jest.mjs';
import { printHeading } from '../support/report.mjs';
import { compareWorkloads, OURS, PEERS } from '../support/workloads.mjs';

export async function measure(workspace) {
  printHeading('Mocks inside a Jest test');
  await compareWorkloads([...PEERS, 'jest-mock-extended'], [], (library) =>
    figuresFromJest(workspace, 'workloads-in-jest.js', {
      hook: library === OURS,
      env: { BENCH_LIBRARY: library },
    }),
  );
}
