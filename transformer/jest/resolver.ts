// Jest's resolver, taught what the compiler knows: `./x.js` may mean x.ts, and `paths` apply.
import { isAbsolute } from 'node:path';
import { aliasesByRoot, aliasesOf, aliasTargets, type Aliases } from './aliases';
import { isInPackage } from '../disk/paths';
import { loadToolchain } from './toolchain/load';
import { findTools } from './toolchain/preflight';

interface ResolverOptions {
  readonly basedir: string;
  readonly rootDir?: string;
  readonly extensions?: string[];
  readonly defaultResolver: (request: string, options: ResolverOptions) => string;
}

const SOURCE = /\.[cm]?tsx?$/;
const DECLARATION = /\.d\.[cm]?ts$/;
const RELATIVE = /^\.\.?($|[\\/])/;

function resolve(request: string, options: ResolverOptions): string {
  const { basedir, rootDir, defaultResolver } = options;
  if (!rootDir || isInPackage(basedir)) return defaultResolver(request, options);
  if (RELATIVE.test(request) || isAbsolute(request)) {
    return findSource(request, options) ?? defaultResolver(request, options);
  }

  if (request === 'traitmock') return findRuntime(options, rootDir);

  const aliases = aliasesByRoot.get(rootDir);
  const aliased = aliases && findAliased(aliases, request, options);
  // For the compiler, only a TypeScript file comes before a package of the same name.
  if (aliased && SOURCE.test(aliased)) return aliased;
  try {
    return defaultResolver(request, options);
  } catch (error) {
    // Jest's main process compiles nothing, but follows imports for --watch and --onlyChanged.
    const found = aliases ? aliased : findAliased(defaultAliases(rootDir), request, options);
    if (found) return found;
    throw error;
  }
}

/** Mocks are also generated in workspace packages that do not depend on traitmock. */
function findRuntime(options: ResolverOptions, rootDir: string): string {
  try {
    return options.defaultResolver('traitmock', options);
  } catch {
    return options.defaultResolver('traitmock', { ...options, basedir: rootDir });
  }
}

/** Prefers a source to the JavaScript built from it, which would have no mocks. */
function findSource(path: string, options: ResolverOptions): string | undefined {
  const { extensions: all = [], defaultResolver } = options;
  const [, stem, kind, jsx] = /^(.*)\.([cm]?)js(x?)$/.exec(path) ?? [];
  const sources =
    stem === undefined ? [] : kind ? [`${stem}.${kind}ts`] : [`${stem}.ts${jsx}`, `${stem}.tsx`];
  const extensions = isInPackage(path) ? all : sourcesFirst(all);
  for (const candidate of isInPackage(path) ? [path] : [...sources, path]) {
    try {
      return defaultResolver(candidate, { ...options, extensions });
    } catch {
      // The caller reports a miss in Jest's own words.
    }
  }
  return undefined;
}

const sourcesFirst = (extensions: string[]): string[] => [
  ...new Set([...extensions.filter((extension) => SOURCE.test(extension)), ...extensions]),
];

function findAliased(aliases: Aliases, name: string, options: ResolverOptions): string | undefined {
  for (const target of aliasTargets(aliases, name)) {
    const found = findSource(target, options);
    // Some aliases only redirect types.
    if (found && !DECLARATION.test(found)) return found;
  }
  return undefined;
}

const defaults = new Map<string, Aliases>();

function defaultAliases(rootDir: string): Aliases {
  const known = defaults.get(rootDir);
  if (known) return known;
  const { ts } = loadToolchain(findTools(rootDir));
  const host = { ...ts.sys, readDirectory: () => [], onUnRecoverableConfigFileDiagnostic() {} };
  const file = ts.findConfigFile(rootDir, (path) => ts.sys.fileExists(path));
  const parsed = file ? ts.getParsedCommandLineOfConfigFile(file, undefined, host) : undefined;
  const aliases = aliasesOf(parsed?.options ?? {});
  defaults.set(rootDir, aliases);
  return aliases;
}

export = resolve;
