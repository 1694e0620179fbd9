import * as fs from 'node:fs';
import { join, resolve } from 'node:path';
import { runOrThrow } from './command';

export const checkout = resolve(__dirname, '../..');

/** The temporary folder of this test run, removed when it ends. */
export function runFolder(): string {
  const folder = process.env.TRAITMOCK_TEST_RUN;
  if (!folder) throw new Error("Run the tests with the repository's jest.config.js.");
  return folder;
}

/** The package as `npm pack` makes it from the current build. */
export const tarball = (): string => join(packed(), 'traitmock.tgz');

/** The contents of that tarball. */
export const unpacked = (): string => join(packed(), 'package');

function packed(): string {
  const folder = join(runFolder(), 'packed');
  if (fs.existsSync(folder)) return folder;

  const draft = fs.mkdtempSync(`${folder}-`);
  const source = join(draft, 'source');
  copyWithoutPrepare(source);
  runOrThrow(source, 'npm', ['pack', '--pack-destination', draft]);
  const name = fs.readdirSync(draft).find((entry) => entry.endsWith('.tgz'))!;
  fs.renameSync(join(draft, name), join(draft, 'traitmock.tgz'));
  runOrThrow(draft, 'tar', ['-xzf', 'traitmock.tgz']);
  try {
    fs.renameSync(draft, folder);
  } catch (error) {
    // Another worker may have finished first.
    if (!fs.existsSync(folder)) throw error;
  }
  return folder;
}

// Some versions of npm run `prepare` despite --ignore-scripts, which would empty dist/ under
// the tests that are running.
function copyWithoutPrepare(target: string): void {
  if (!fs.existsSync(join(checkout, 'dist/.built'))) throw new Error('Run `npm run build` first.');
  const manifest = JSON.parse(fs.readFileSync(join(checkout, 'package.json'), 'utf8'));
  delete manifest.scripts.prepare;
  for (const entry of [...manifest.files, 'README.md', 'LICENSE']) {
    const path = join(checkout, entry);
    if (fs.existsSync(path)) fs.cpSync(path, join(target, entry), { recursive: true });
  }
  fs.writeFileSync(join(target, 'package.json'), JSON.stringify(manifest, null, 2));
}
