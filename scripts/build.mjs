// Compiles the package into dist/.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { bundleRuntime } from './bundle-runtime.mjs';
import { bundleAdapters } from './bundle-adapters.mjs';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
rmSync('dist', { recursive: true, force: true });

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const { status } = spawnSync(process.execPath, [tsc], { stdio: 'inherit' });
if (status !== 0) process.exit(status ?? 1);

await bundleRuntime();
await bundleAdapters();

// The Jest preset puts this digest in its cache keys, so that no two builds share any output.
const digest = createHash('sha1');
for (const name of readdirSync('dist', { recursive: true }).sort()) {
  if (/\.m?[jt]s$/.test(name)) digest.update(name).update(readFileSync(join('dist', name)));
}
writeFileSync('dist/.built', digest.digest('hex'));
