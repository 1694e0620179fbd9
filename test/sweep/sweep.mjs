// Mocks every interface of lib.dom.d.ts and @types/node. Run it with `npm run sweep`, or with
// `npm run sweep -- PATTERN` for those whose name matches.
import * as fs from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { findInterfaces } from './interfaces.mjs';

const TARGET = 0.995;
const PER_FILE = 150;
const LINES_EACH = 4;
const GENERATED_CODE_ERROR = 77014;

const checkout = fileURLToPath(new URL('../..', import.meta.url));
const require = createRequire(import.meta.url);
const { analyseFile, applyInsertions, extendProgram } = require('../../dist/transformer/generator');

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

const host = ts.createCompilerHost(options);
host.readFile = (fileName) => {
  const text = ts.sys.readFile(fileName);
  const bridges = interfaces.map(({ bridge }) => bridge).filter((at) => at.fileName === fileName);
  return (
    text &&
    applyInsertions(
      text,
      bridges.sort((a, b) => a.position - b.position),
    )
  );
};
const parse = host.getSourceFile;
const parsed = new Map();
host.getSourceFile = (name, ...rest) =>
  parsed.get(name) ?? parsed.set(name, parse(name, ...rest)).get(name);

let generics = 0;
let erased = 0;
for (const { path, items } of batches) {
  // A program for each batch keeps the heap small.
  const original = ts.createProgram([path], options, host);
  const program = extendProgram(ts, original, host);
  const file = program.getSourceFile(path);
  const diagnostics = [
    ...program.getSyntacticDiagnostics(file),
    ...program.getSemanticDiagnostics(file),
    ...program.emit(file).diagnostics,
  ];
  for (const { file: at, start, code, messageText } of diagnostics) {
    const item = items[Math.floor(at.getLineAndCharacterOfPosition(start).line / LINES_EACH)];
    item.refused ??= code > 77000 && code < 78000 && code !== GENERATED_CODE_ERROR;
    item.fault ??= `TS${code} ${ts.flattenDiagnosticMessageText(messageText, ' ').slice(0, 300)}`;
  }

  const exported = require(path.replace(/\.ts$/, '.js'));
  const { mocks } = analyseFile(ts, original, original.getSourceFile(path));
  for (const item of items.filter(({ fault }) => !fault)) {
    try {
      examine(item, program.getTypeChecker(), file, exported[`make${item.alias}`](), mocks);
    } catch (error) {
      item.fault = String(error);
    }
  }
}

/** Every member has builders, their types can be called, and the mock has exactly those. */
function examine({ alias }, checker, file, mock, models) {
  const typeOf = (name) =>
    checker.getDeclaredTypeOfSymbol(
      checker.tryGetMemberInModuleExports(name, checker.getSymbolAtLocation(file)),
    );
  const isFunctionsOwn = ({ declarations }) =>
    typeof mock === 'function' && declarations?.[0].parent.name?.text === 'Function';
  const real = typeOf(alias)
    .getProperties()
    .filter((member) => !member.escapedName.startsWith('__@') && !isFunctionsOwn(member));
  const isBuilder = (name) => /^(expect|allow)_/.test(name);
  const typed = typeOf(`${alias}Mock`)
    .getProperties()
    .filter(({ name }) => isBuilder(name));
  const names = new Set(typed.map(({ name }) => name));

  const present = Object.getOwnPropertyNames(Object.getPrototypeOf(mock)).filter(isBuilder);
  const stray =
    present.find((name) => !names.has(name)) ?? [...names].find((name) => !(name in mock));
  if (stray) throw new Error(`the type and the class disagree on ${stray}`);
  const dropped = real.find(
    ({ name }) => !names.has(`expect_${name}`) && !names.has(`expect_get_${name}`),
  );
  if (dropped) throw new Error(`${dropped.name} has no builder`);
  const dead = typed.find(
    (builder) => checker.getTypeOfSymbol(builder).getCallSignatures().length === 0,
  );
  if (dead) throw new Error(`${dead.name} cannot be called`);

  const { members } = models.find(({ name }) => name === `${alias}Mock`);
  for (const member of real) {
    const model = members.find(({ key }) => key === member.name);
    if (model.kind !== 'method') continue;
    const signatures = checker.getTypeOfSymbol(member).getNonNullableType().getCallSignatures();
    signatures.forEach(({ typeParameters }, index) => {
      if (typeParameters) generics++;
      if (typeParameters && !model.signatures[index].generic) erased++;
    });
  }
}

const working = interfaces.filter(({ fault }) => !fault);
const broken = interfaces.filter(({ fault, refused }) => fault && !refused);
for (const { label, fault, refused } of interfaces) {
  if (fault) console.log(`${refused ? 'refused' : 'BROKEN '} ${label}: ${fault}`);
}
console.log(`TypeScript ${ts.version}, @types/node ${require('@types/node/package.json').version}`);
for (const library of new Set(interfaces.map((item) => item.library))) {
  const count = (items) => items.filter((item) => item.library === library).length;
  console.log(`${library}: ${count(working)} of ${count(interfaces)} interfaces work`);
}
console.log(`${generics - erased} of ${generics} generic signatures keep their type parameters`);
console.log(
  `${((100 * working.length) / interfaces.length).toFixed(2)}% work, ${broken.length} broken`,
);
process.exitCode = broken.length > 0 || working.length < TARGET * interfaces.length ? 1 : 0;
