import { figuresFromJest } from '../support/jest.mjs';
import { printHeading, printTable, size, verdict } from '../support/report.mjs';

// A heap is never quite still. One mock kept, or one slot a call, would be far above these.
const FLAT_PER_TEST = 50;
const FLAT_PER_CALL = 1;

export function measure(workspace) {
  printHeading('Memory');
  const calls = figuresFromJest(workspace, 'memory-of-calls.js', { hook: true });
  const [withMocks, without] = ['yes', 'no'].map((mocks) =>
    figuresFromJest(workspace, 'memory-of-tests.js', { hook: true, env: { BENCH_MOCKS: mocks } }),
  );
  const row = (title, bytes, limit) => [
    title,
    size(Math.round(bytes * 100) / 100),
    `≤ ${size(limit)}`,
    verdict(bytes <= limit),
  ];
  printTable(
    ['Heap kept under Jest', 'Each', 'Target', ''],
    [
      row('a recorded call, of a million', calls.recorded, 120),
      row('a call with `record: false`, of a million', calls.unrecorded, FLAT_PER_CALL),
      row(
        `a test with mocks, of 10,000, beyond the ${size(without)} of one without`,
        withMocks - without,
        FLAT_PER_TEST,
      ),
    ],
  );
}
