// Installs and builds whatever is missing or stale, so that a fresh clone needs no set-up step.
import { spawnSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const filesIn = (folder) =>
  readdirSync(folder, { recursive: true }).map((name) => join(folder, name));

function run(command) {
  const { status } = spawnSync(command, { stdio: 'inherit', shell: true });
  if (status !== 0) process.exit(status ?? 1);
}

if (modified('node_modules/.package-lock.json') < modified('package-lock.json')) run('npm ci');

// The unit tests load the runtime's source, and take only the Jest preset from the build.
const folders = process.argv.includes('--preset') ? ['transformer'] : ['runtime', 'transformer'];
const inputs = ['tsconfig.json', ...['scripts', ...folders].flatMap(filesIn)];
if (inputs.some((input) => modified(input) > modified('dist/.built'))) run('npm run build');
