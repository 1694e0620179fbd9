// Compiles and runs each batch that it is sent, and answers with a verdict for each interface.
import { createRequire } from 'node:module';
import { parentPort, workerData } from 'node:worker_threads';
import ts from 'typescript';
import { examineCalls } from './examine-calls.mjs';
import { examine } from './examine.mjs';

const LINES_EACH = 4;
const GENERATED_CODE_ERROR = 77014;

const require = createRequire(import.meta.url);
const { analyseFile, applyInsertions, extendProgram } = require('../../dist/transformer/generator');
const { options, bridges } = workerData;

const host = ts.createCompilerHost(options);
host.readFile = (fileName) => {
  const text = ts.sys.readFile(fileName);
  const own = bridges.filter((bridge) => bridge.fileName === fileName);
  return (
    text &&
    applyInsertions(
      text,
      own.sort((a, b) => a.position - b.position),
    )
  );
};
const parse = host.getSourceFile;
const parsed = new Map();
host.getSourceFile = (name, ...rest) =>
  parsed.get(name) ?? parsed.set(name, parse(name, ...rest)).get(name);

parentPort.on('message', ({ path, way, items }) => {
  // A program for each batch keeps the heap small.
  // A call's result has no annotation, and some interfaces have no name to write one with.
  const original = ts.createProgram([path], { ...options, declaration: way === 'tag' }, host);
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

  const output = path.replace(/\.ts$/, '.js');
  const { mocks } = analyseFile(ts, original, original.getSourceFile(path));
  for (const item of items.filter(({ fault }) => !fault)) {
    try {
      const [made, checker] = [require(output), program.getTypeChecker()];
      if (way === 'calls') examineCalls(checker, file, item.alias, made);
      else {
        const model = mocks.find(({ subject }) => subject.name === item.alias);
        Object.assign(item, examine(checker, file, model, made[`make${item.alias}`]()));
      }
    } catch (error) {
      item.fault = String(error);
    }
  }
  delete require.cache[output];
  parentPort.postMessage(items);
});
