// The hooks for `import`. Each hands the extended text to the next in line as `context.source`,
// which Node's own hook returns in place of the file. So tsx gets it, before or after this one.
import type { LoadFnOutput, LoadHookContext } from 'node:module';
import { fileURLToPath } from 'node:url';
import { isSource } from '../disk/paths';
import { replaceReads } from './replace-reads';
import { extendedSource } from './node-source';

type LoadContext = LoadHookContext & { source?: string };
type Next<Result> = (url: string, context: LoadContext) => Result;

const NO_COMPILER =
  'traitmock/register adds mocks, but compiles no TypeScript. Add --import tsx, or use ' +
  "Node's type stripping, which is on since 22.18 and does not read .tsx files.";

/** For `module.register`, which runs it on a thread of its own. */
export async function load(
  url: string,
  context: LoadContext,
  next: Next<Promise<LoadFnOutput>>,
): Promise<LoadFnOutput> {
  try {
    return await next(url, withSource(url, context));
  } catch (error) {
    throw withAdvice(error, url);
  }
}

/** For `module.registerHooks`. */
export function loadSync(
  url: string,
  context: LoadContext,
  next: Next<LoadFnOutput>,
): LoadFnOutput {
  try {
    return next(url, withSource(url, context));
  } catch (error) {
    throw withAdvice(error, url);
  }
}

function withSource(url: string, context: LoadContext): LoadContext {
  if (!url.startsWith('file:') || context.source !== undefined) return context;
  // tsx puts a query of its own into the path of a CommonJS file.
  const file = fileURLToPath(url.replace(/(?<=\.[cm]?tsx?)%3F.*/, ''));
  // Node's own name for the format is 'commonjs-typescript'.
  const isCompiled = context.format === 'commonjs';
  const source = extendedSource(file, isCompiled);
  if (source === undefined) return context;
  if (!isCompiled) return { ...context, source };
  // Given a source for CommonJS, Node would run it without asking tsx. Each reads the file once.
  replaceReads(file, source, 2);
  return context;
}

function withAdvice(error: unknown, url: string): unknown {
  const { code, message } = Object(error) as NodeJS.ErrnoException;
  if (code !== 'ERR_UNKNOWN_FILE_EXTENSION' || !isSource(new URL(url).pathname)) return error;
  return Object.assign(new TypeError(`${message}\n${NO_COMPILER}`), { code });
}
