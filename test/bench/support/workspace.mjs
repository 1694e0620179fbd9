import { execSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runNode } from './process.mjs';

const bench = fileURLToPath(new URL('..', import.meta.url));
const checkout = join(bench, '../..');

const manifestOf = (folder) => JSON.parse(fs.readFileSync(join(folder, 'package.json'), 'utf8'));
const modified = (path) => fs.statSync(join(bench, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** A folder outside the checkout that has the fixtures, the peers and the built package. */
export function createWorkspace() {
  if (modified('node_modules/.package-lock.json') < modified('package-lock.json')) {
    // This keeps to the lock file too. `npm ci` refuses it for an optional dependency of mockttp.
    const install = 'npm install --no-save --ignore-scripts --no-audit --no-fund';
    execSync(install, { cwd: bench, stdio: [0, 2, 2] });
  }

  const workspace = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'traitmock-bench-')));
  fs.cpSync(join(bench, 'fixtures'), workspace, { recursive: true });
  write(workspace, { 'package.json': { private: true } });

  const { files, dependencies } = manifestOf(checkout);
  for (const entry of [...files, 'package.json']) {
    const target = join(workspace, 'node_modules/traitmock', entry);
    fs.cpSync(join(checkout, entry), target, { recursive: true });
  }
  link(workspace, checkout, dependencies);
  link(workspace, bench, manifestOf(bench).devDependencies);

  runNode(workspace, [command(workspace, 'ts-patch', 'tspc')]);
  return workspace;
}

/** The script behind a package's command. */
export function command(workspace, name, bin = name) {
  const folder = join(workspace, 'node_modules', name);
  const scripts = manifestOf(folder).bin;
  return join(folder, typeof scripts === 'string' ? scripts : scripts[bin]);
}

/** Writes contents by path. An object is written as JSON. */
export function write(folder, files) {
  for (const [file, content] of Object.entries(files)) {
    const path = join(folder, file);
    fs.mkdirSync(dirname(path), { recursive: true });
    fs.writeFileSync(path, typeof content === 'string' ? content : JSON.stringify(content));
  }
  return folder;
}

function link(workspace, owner, packages) {
  for (const name of Object.keys(packages)) linkPackage(workspace, name, owner);
}

/** Gives `folder` the package that `owner` has installed, perhaps under another name. */
export function linkPackage(folder, name, owner, installedAs = name) {
  const path = join(folder, 'node_modules', name);
  fs.mkdirSync(dirname(path), { recursive: true });
  fs.symlinkSync(join(owner, 'node_modules', installedAs), path, 'junction');
}
