import { runNode } from '../support/process.mjs';
import { duration, printHeading, printTable, verdict } from '../support/report.mjs';
import { interleave } from '../support/rounds.mjs';

const PEERS = ['strong-mock', '@typestrong/ts-mockito', '@fluffy-spoon/substitute', 'sinon'];

export async function measure(workspace) {
  printHeading('Loading');
  const times = await interleave(['traitmock', ...PEERS], 9, (name) =>
    // No V8 flag here: it would void the code cache of Node's own modules, which users have.
    Number(runNode(workspace, ['load.js', name])),
  );
  printTable(
    ['`require` of', 'Time', 'Target', ''],
    Object.entries(times).map(([name, time]) => [
      name,
      duration(time),
      ...(name === 'traitmock' ? ['< 10 ms, no compiler', verdict(time < 10e6)] : ['', '']),
    ]),
  );
}
