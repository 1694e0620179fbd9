// Runs the tests of one example against this checkout: `npm run example [-- rate-limiter]`.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const checkout = fileURLToPath(new URL('..', import.meta.url));
const [name = 'checkout', ...jestArgs] = process.argv.slice(2);
const names = readdirSync(join(checkout, 'examples'));
if (!names.includes(name)) {
  console.error(`There is no example '${name}'. Choose one of: ${names.join(', ')}.`);
  process.exit(1);
}

// The example finds its other packages in the checkout's node_modules.
const example = join(checkout, 'examples', name);
const link = join(example, 'node_modules', 'traitmock');
mkdirSync(join(example, 'node_modules'), { recursive: true });
if (!existsSync(link)) symlinkSync(checkout, link, 'junction');

const jest = createRequire(import.meta.url).resolve('jest/bin/jest');
const { status } = spawnSync(process.execPath, [jest, '--verbose', ...jestArgs], {
  cwd: example,
  stdio: 'inherit',
});
process.exit(status ?? 1);
