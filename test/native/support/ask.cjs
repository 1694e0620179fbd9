// Asks the built host for models, in a process of its own: Jest cannot load TypeScript 7's API.
// The argument is a list of steps, as JSON. Each `ask` adds an answer to the output.
const fs = require('node:fs');
const { dirname, resolve } = require('node:path');
const childProcess = require('node:child_process');
const { Host } = require('../../../dist/transformer/host');

const children = [];
const { spawn } = childProcess;
childProcess.spawn = (...args) => children[children.push(spawn(...args)) - 1];

const root = process.cwd();
let host = new Host({ root });
const answers = [];

function ask({ ask: name, text }) {
  const file = resolve(name);
  const model = host.projectFor(file).modelOf(file, text ?? fs.readFileSync(file, 'utf8'));
  const { mocks = [], calls } = model ?? {};
  const describe = ({ members, table }) =>
    table
      ? table.rows
      : members
          .map(({ key }) => key.expression ?? key)
          .sort()
          .join();
  return {
    found: model ? [...mocks, ...(calls?.specs ?? [])].map(describe) : 'syntax error',
    bundled: Object.keys(require.cache).some((path) => path.includes('ts-morph')),
  };
}

for (const step of JSON.parse(process.argv[2])) {
  for (const [path, content] of Object.entries(step.write ?? {})) {
    fs.mkdirSync(dirname(path), { recursive: true });
    fs.writeFileSync(path, typeof content === 'string' ? content : JSON.stringify(content));
  }
  if (step.crash) for (const child of children) child.kill('SIGKILL');
  if (step.refresh) host.refresh();
  if (step.restart) host = new Host({ root });
  if (step.ask) answers.push(ask(step));
}
console.log(JSON.stringify({ answers, children: children.map(({ pid }) => pid) }));
