import { figuresFrom } from '../support/process.mjs';
import { duration, printHeading, printTable, size, verdict } from '../support/report.mjs';
import { interleave } from '../support/rounds.mjs';

export async function measure(workspace) {
  printHeading('Hostile arguments');
  const { figures } = await interleave(['figures'], 3, () =>
    figuresFrom(workspace, ['hostile.js']),
  );
  printTable(
    ['Argument', 'Matching call', 'Failing call', 'Verification', 'Message', 'Target', ''],
    Object.entries(figures).map(([name, { matching, failing, verifying, bytes }]) => [
      name,
      ...[matching, failing, verifying].map(duration),
      size(bytes),
      '< 1 s, < 10 kB',
      verdict(Math.max(matching, failing, verifying) < 1e9 && bytes < 10_000),
    ]),
  );
}
