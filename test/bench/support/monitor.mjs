// `node monitor.mjs <log> <arguments of Node>`: runs a command, and logs what all its processes used.
import { spawn } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';

const SAMPLE_MS = 20;
const NANOSECONDS_PER_TICK = 1e7;

// Only Linux has these files, and a process may end between two reads.
function read(path) {
  try {
    return readFileSync(`/proc/${path}`, 'latin1');
  } catch {
    return '';
  }
}

function childrenOf(pid) {
  try {
    const lists = readdirSync(`/proc/${pid}/task`).map((id) => read(`${pid}/task/${id}/children`));
    return lists.join(' ').match(/\d+/g) ?? [];
  } catch {
    return [];
  }
}

function memoryOf(pid) {
  const own = Number(/VmRSS:\s*(\d+)/.exec(read(`${pid}/status`))?.[1] ?? 0) * 1024;
  return childrenOf(pid).reduce((sum, child) => sum + memoryOf(child), own);
}

function cpuOfChildren() {
  const [user, system] = read('self/stat').split(') ').at(-1).split(' ').slice(13, 15);
  return (Number(user) + Number(system)) * NANOSECONDS_PER_TICK;
}

const [log, ...args] = process.argv.slice(2);
const start = process.hrtime.bigint();
const child = spawn(process.execPath, args, { stdio: 'inherit' });
let memory = 0;
const sampler = setInterval(() => (memory = Math.max(memory, memoryOf(child.pid))), SAMPLE_MS);
child.on('exit', (status) => {
  const elapsed = Number(process.hrtime.bigint() - start);
  clearInterval(sampler);
  writeFileSync(log, JSON.stringify({ elapsed, cpu: cpuOfChildren(), memory }));
  process.exitCode = status ?? 1;
});
