// Mocks every interface of lib.dom.d.ts and @types/node. Run it with `npm run sweep`, or with
// `npm run sweep -- PATTERN` for those whose name matches.
import { once } from 'node:events';
import * as fs from 'node:fs';
import { createRequire } from 'node:module';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import ts from 'typescript';
import { findInterfaces } from './interfaces.mjs';

const TARGET = 0.995;
const PER_FILE = 150;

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
const pattern = new RegExp(process.argv[2] ?? '');
const interfaces = findInterfaces(ts.createProgram([join(root, 'empty.ts')], options)).filter(
  ({ label }) => pattern.test(label),
);

const batches = [];
for (let start = 0; start < interfaces.length; start += PER_FILE) {
  const batch = {
    path: join(root, `batch${start}.ts`),
    items: interfaces.slice(start, start + PER_FILE),
  };
  fs.writeFileSync(batch.path, batch.items.map(({ source }) => source).join('\n'));
  batches.push(batch);
}

const workerData = { options, bridges: interfaces.map(({ bridge }) => bridge) };
const verdicts = [];
async function work() {
  const worker = new Worker(new URL('worker.mjs', import.meta.url), { workerData });
  for (let batch; (batch = batches.pop());) {
    worker.postMessage(batch);
    const [items] = await once(worker, 'message');
    verdicts.push(...items);
    for (const { label, fault, refused } of items) {
      if (fault) console.log(`${refused ? 'refused' : 'BROKEN '} ${label}: ${fault}`);
    }
    console.error(`${verdicts.length} of ${interfaces.length}`);
  }
  await worker.terminate();
}
await Promise.all(Array.from({ length: Math.min(availableParallelism(), 4) }, work));

const working = verdicts.filter(({ fault }) => !fault);
const broken = verdicts.filter(({ fault, refused }) => fault && !refused);
const sum = (field) => working.reduce((total, item) => total + item[field], 0);
console.log(`TypeScript ${ts.version}, @types/node ${require('@types/node/package.json').version}`);
for (const library of new Set(interfaces.map((item) => item.library))) {
  const count = (items) => items.filter((item) => item.library === library).length;
  console.log(`${library}: ${count(working)} of ${count(interfaces)} interfaces work`);
}
console.log(`${sum('erased')} of ${sum('generics')} generic signatures lose their type parameters`);
console.log(
  `${((100 * working.length) / interfaces.length).toFixed(2)}% work, ${broken.length} broken`,
);
process.exitCode = broken.length > 0 || working.length < TARGET * interfaces.length ? 1 : 0;
