// The benchmark: `npm run bench [-- runtime routes …] [--rounds 5] [--cpu] [--keep]`.
import { rmSync } from 'node:fs';
import { availableParallelism, cpus, totalmem, type } from 'node:os';
import { parseArgs } from 'node:util';
import { settings } from './support/settings.mjs';
import { createWorkspace } from './support/workspace.mjs';

const GROUPS = [
  'runtime',
  'runtime-in-jest',
  'memory',
  'hostile',
  'load',
  'routes',
  'scale',
  'type-checked',
  'tspc',
  'generate',
  'http',
  'deep',
];

const USAGE = `Usage: npm run bench -- [groups] [options]

Groups: ${GROUPS.join(', ')} (default: all)
  --rounds <n>  take the median of this many rounds, in place of each group's own number
  --cpu         report CPU time, which is steadier than elapsed time on a busy machine
  --keep        keep the generated projects, to profile them`;

function refuse(problem) {
  console.error(`${problem}\n\n${USAGE}`);
  process.exit(2);
}

function readArguments() {
  const flag = { type: 'boolean', default: false };
  const options = { rounds: { type: 'string' }, cpu: flag, keep: flag };
  try {
    return parseArgs({ options, allowPositionals: true });
  } catch (error) {
    return refuse(error.message);
  }
}

const { values, positionals } = readArguments();
const unknown = positionals.find((name) => !GROUPS.includes(name));
if (unknown !== undefined) refuse(`There is no group '${unknown}'.`);
if (!/^[1-9]\d*$/.test(values.rounds ?? '1')) refuse('--rounds needs a whole number, 1 or more.');
settings.rounds = values.rounds && Number(values.rounds);
settings.cpu = values.cpu;

const workspace = createWorkspace();
process.on('SIGINT', () => process.exit(130));
process.on('exit', () => {
  if (values.keep) console.error(`The projects are in ${workspace}`);
  else rmSync(workspace, { recursive: true, force: true });
});

console.log(
  `Node ${process.versions.node} on ${type()}, ${availableParallelism()} cores of ${cpus()[0].model}, ` +
    `${Math.round(totalmem() / 2 ** 30)} GB. Times are ${settings.cpu ? 'CPU' : 'elapsed'} time.\n`,
);
for (const name of positionals.length > 0 ? positionals : GROUPS) {
  const { measure } = await import(`./groups/${name}.mjs`);
  await measure(workspace);
}
