// Compiles the package into dist/.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
rmSync('dist', { recursive: true, force: true });

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const { status } = spawnSync(process.execPath, [tsc], { stdio: 'inherit' });
if (status !== 0) process.exit(status ?? 1);

// Jest loads the runtime anew for every test file, so its core ships as one module.
const { metafile } = buildSync({
  entryPoints: ['runtime/core.ts'],
  outfile: 'dist/runtime/core.js',
  bundle: true,
  platform: 'node',
  target: 'node20',
  metafile: true,
});
for (const input of Object.keys(metafile.inputs)) {
  if (input !== 'runtime/core.ts') rmSync(`dist/${input.replace(/\.ts$/, '.js')}`);
}

// The Jest preset puts this digest in its cache keys, so that no two builds share any output.
const digest = createHash('sha1');
for (const name of readdirSync('dist', { recursive: true }).sort()) {
  if (/\.m?[jt]s$/.test(name)) digest.update(name).update(readFileSync(join('dist', name)));
}
writeFileSync('dist/.built', digest.digest('hex'));
