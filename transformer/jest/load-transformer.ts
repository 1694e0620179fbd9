import { createRequire } from 'node:module';
import { join } from 'node:path';
import { setUpError } from './set-up-error';
import type { JestConfig, Transformer } from './types';

/** Another package's transformer, found and made as Jest would. */
export function loadTransformer(
  name: string,
  options: unknown,
  { rootDir }: JestConfig,
): Partial<Transformer> {
  // The default transformer is a dependency of Jest's own, which a strict layout hides.
  const origins = [
    join(rootDir, 'package.json'),
    ...Object.keys(require.cache).filter(isOfJestConfig),
  ];
  const path = origins.flatMap((origin) =>
    tryResolve(
      origin,
      name.replace(/^<rootDir>/, () => rootDir),
    ),
  )[0];
  if (!path)
    throw setUpError(
      `The transformer ${name} was not found from ${rootDir}. Install it, or correct its name.`,
    );

  type Module = Partial<Transformer> & {
    default?: Module;
    createTransformer?(options: unknown): Module;
  };
  const exported = createRequire(__filename)(path) as Module;
  const module = exported.default ?? exported;
  const made = module.createTransformer?.(options) ?? module;
  if (made.process ?? made.processAsync) return made;
  throw setUpError(
    `${name} is not a transformer that traitmock can wrap: it needs \`process\`, or a \`createTransformer\` that is not async.`,
  );
}

const isOfJestConfig = (file: string): boolean =>
  /[\\/]jest-config[\\/]build[\\/]index\.js$/.test(file);

function tryResolve(origin: string, name: string): string[] {
  try {
    return [createRequire(origin).resolve(name)];
  } catch {
    return [];
  }
}
