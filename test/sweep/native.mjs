// Compares the models that TypeScript 7 and TypeScript 6 make of every interface of lib.dom.d.ts and
// @types/node. Run `node test/sweep/native.mjs [PATTERN] [WAYS]`, with ways such as `tag,mock`.
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { bothCompilers, createHost } from '../native/support/both-compilers.mjs';
import { findInterfaces } from './interfaces.mjs';

const checkout = fileURLToPath(new URL('../..', import.meta.url));
const root = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'traitmock-sweep-')));
process.on('exit', () => fs.rmSync(root, { recursive: true, force: true }));
fs.mkdirSync(join(root, 'node_modules'));
fs.symlinkSync(checkout, join(root, 'node_modules/traitmock'), 'junction');
const newest = join(checkout, 'node_modules/typescript-newest');
fs.symlinkSync(newest, join(root, 'node_modules/typescript'), 'junction');
fs.writeFileSync(join(root, 'empty.ts'), '');

const options = {
  strict: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  lib: ['lib.es2025.d.ts', 'lib.esnext.disposable.d.ts', 'lib.dom.d.ts'],
  types: ['node'],
  typeRoots: [join(checkout, 'node_modules/@types')],
};
const pattern = new RegExp(process.argv[2] ?? '');
const ways = (process.argv[3] ?? 'tag,mock,fake,deepMock').split(',');
const plain = ts.createProgram([join(root, 'empty.ts')], options, createHost(root, options));
const interfaces = findInterfaces(plain).filter(({ label }) => pattern.test(label));

const texts = {};
const bridges = interfaces.map(({ bridge }) => bridge).sort((a, b) => b.position - a.position);
for (const { fileName, position, text } of bridges) {
  const before = texts[fileName] ?? plain.getSourceFile(fileName).text;
  texts[fileName] = before.slice(0, position) + text + before.slice(position);
}

// A file for each, as a fallback takes a whole file.
const cases = ways.flatMap((way) =>
  interfaces.map(({ label, alias, tag, calls }) => {
    const file = join(root, `${way}-${alias}.ts`);
    const call = calls.split('\n').find((line) => line.includes(`=> ${way}<`));
    fs.writeFileSync(file, way === 'tag' ? tag : `import { ${way} } from 'traitmock'; ${call}`);
    return { way, label, file };
  }),
);
const files = cases.map(({ file }) => file);
const both = bothCompilers(root, files, options, texts);

for (const way of ways) {
  const counts = { equal: 0, 'fallen back': 0, differing: 0 };
  let described = 0;
  for (const { label, file } of cases.filter((each) => each.way === way)) {
    const { model, differences = [], fallback } = both[way === 'tag' ? 'typed' : 'running'](file);
    const verdict = fallback ? 'fallen back' : differences.length > 0 ? 'differing' : 'equal';
    counts[verdict] += 1;
    if (model.problems.length === 0) described += 1;
    if (verdict === 'equal') continue;
    console.log(
      `${verdict}: ${label} (${way}): ${fallback ?? differences.slice(0, 3).join('\n  ')}`,
    );
  }
  const tally = Object.entries(counts).map(([verdict, count]) => `${count} ${verdict}`);
  console.log(`By ${way}: ${tally.join(', ')}. ${described} were described, and the rest refused.`);
  if (counts.differing > 0) process.exitCode = 1;
}
