// Mocks every interface of lib.dom.d.ts and @types/node, by tag and by call. Run it with
// `npm run sweep`, or `npm run sweep -- PATTERN [tag|calls]` for those whose name matches.
// `--workers N` sets how many threads work, each of which needs about 3 GB.
import { once } from 'node:events';
import * as fs from 'node:fs';
import { createRequire } from 'node:module';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { Worker } from 'node:worker_threads';
import ts from 'typescript';
import { findInterfaces } from './interfaces.mjs';

const TARGET = 0.995;
/** The spec of one deep mock of the DOM is half a megabyte. */
const PER_FILE = { tag: 150, calls: 75 };

const { values, positionals } = parseArgs({
  options: { workers: { type: 'string', default: `${Math.min(availableParallelism(), 4)}` } },
  allowPositionals: true,
});
const [pattern = '', ...chosenWays] = positionals;
const ways = chosenWays.length > 0 ? chosenWays : Object.keys(PER_FILE);
if (!ways.every((way) => Object.hasOwn(PER_FILE, way)) || !/^[1-9]\d*$/.test(values.workers)) {
  console.error('Usage: npm run sweep -- [pattern] [tag|calls] [--workers <1 or more>]');
  process.exit(2);
}

const checkout = fileURLToPath(new URL('../..', import.meta.url));
const require = createRequire(import.meta.url);

const root = fs.mkdtempSync(join(tmpdir(), 'traitmock-sweep-'));
process.on('exit', () => fs.rmSync(root, { recursive: true, force: true }));
fs.mkdirSync(join(root, 'node_modules'));
fs.symlinkSync(checkout, join(root, 'node_modules/traitmock'), 'junction');
fs.writeFileSync(join(root, 'empty.ts'), '');

const options = {
  strict: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  skipLibCheck: true,
  declaration: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  lib: ['lib.esnext.d.ts', 'lib.dom.d.ts'],
  types: ['node'],
  typeRoots: [join(checkout, 'node_modules/@types')],
};
const interfaces = findInterfaces(ts.createProgram([join(root, 'empty.ts')], options)).filter(
  ({ label }) => new RegExp(pattern).test(label),
);

const batches = [];
for (const way of ways) {
  for (let start = 0; start < interfaces.length; start += PER_FILE[way]) {
    const path = join(root, `${way}${start}.ts`);
    const items = interfaces.slice(start, start + PER_FILE[way]).map((item) => ({ ...item, way }));
    const imports = way === 'calls' ? "import { deepMock, fake, mock } from 'traitmock'; " : '';
    fs.writeFileSync(path, imports + items.map((item) => item[way]).join('\n'));
    batches.push({ path, way, items });
  }
}

const workerData = { options, bridges: interfaces.map(({ bridge }) => bridge) };
const verdicts = [];
async function work() {
  const worker = new Worker(new URL('worker.mjs', import.meta.url), { workerData });
  for (let batch; (batch = batches.pop());) {
    worker.postMessage(batch);
    const [items] = await once(worker, 'message');
    verdicts.push(...items);
    for (const { label, way, fault, refused } of items) {
      if (fault) console.log(`${refused ? 'refused' : 'BROKEN '} ${label} (${way}): ${fault}`);
    }
    console.error(`${verdicts.length} of ${interfaces.length * ways.length}`);
  }
  await worker.terminate();
}
await Promise.all(Array.from({ length: Number(values.workers) }, work));

console.log(`TypeScript ${ts.version}, @types/node ${require('@types/node/package.json').version}`);
for (const way of ways) {
  const own = verdicts.filter((item) => item.way === way);
  const working = own.filter(({ fault }) => !fault);
  const broken = own.filter(({ fault, refused }) => fault && !refused);
  const sum = (field) => working.reduce((total, item) => total + item[field], 0);
  const share = ((100 * working.length) / own.length).toFixed(2);
  console.log(`By ${way}: ${share}% work, ${broken.length} broken`);
  for (const library of new Set(own.map((item) => item.library))) {
    const count = (items) => items.filter((item) => item.library === library).length;
    console.log(`  ${library}: ${count(working)} of ${count(own)} interfaces work`);
  }
  if (way === 'tag') {
    console.log(
      `  ${sum('erased')} of ${sum('generics')} generic signatures lose their type parameters`,
    );
  }
  if (broken.length > 0 || working.length < TARGET * own.length) process.exitCode = 1;
}
