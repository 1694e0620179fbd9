// Jest's resolver, taught to load the source that the compiler reads for an import.
import { isAbsolute, normalize } from 'node:path';
import { absolute, isDeclaration, isInPackage, isSource } from '../disk/paths';
import { aliasTargets } from '../host/imports/aliases';
import type { Reference } from '../host/imports/scan';
import type { Project } from '../host/project';
import { FOR_TYPES } from './dependency-extractor';
import { runningProject } from './projects';
import { projectsNear, relatedFile } from './related-files';

interface ResolverOptions {
  readonly basedir: string;
  readonly rootDir?: string;
  readonly extensions?: string[];
  readonly defaultResolver: (request: string, options: ResolverOptions) => string;
}

const RELATIVE = /^\.\.?($|[\\/])/;

function resolve(request: string, options: ResolverOptions): string {
  const { basedir, rootDir, defaultResolver } = options;
  if (!rootDir || isInPackage(basedir)) return defaultResolver(request, options);
  if (request.startsWith(FOR_TYPES)) {
    const reference = JSON.parse(request.slice(FOR_TYPES.length)) as Reference;
    return relatedFile(reference, basedir, rootDir) ?? defaultResolver(request, options);
  }
  if (RELATIVE.test(request) || isAbsolute(request)) {
    return findSource(request, options) ?? defaultResolver(request, options);
  }
  if (request === 'traitmock') return findRuntime(options, rootDir);
  const project = runningProject(rootDir);
  if (project) return findIn(project, request, options) ?? defaultResolver(request, options);
  try {
    return defaultResolver(request, options);
  } catch (error) {
    // A test in JavaScript can import before anything has been compiled.
    const [found] = projectsNear(basedir, rootDir).flatMap(
      (near) => findIn(near, request, options) ?? [],
    );
    if (found) return found;
    throw error;
  }
}

function findIn(project: Project, request: string, options: ResolverOptions): string | undefined {
  // The compiler knows nothing of the styles and images that aliases also lead to.
  const aliased = aliasTargets(project.settings.aliases, request)
    .map((target) => findSource(target, options))
    .find((file) => file && !isDeclaration(file));
  // For the compiler, only a TypeScript file comes before a package of the same name.
  if (aliased && isSource(aliased)) return aliased;
  const found = attempt(request, options);
  if (found && (isInPackage(found) || !/\.[cm]?js$/.test(found))) return found;

  // Package `imports` and linked packages may name JavaScript that is built, or yet to be.
  const [source] = project.resolve(['import', request], absolute(options.basedir, 'index.ts'));
  return source && isSource(source) && !isInPackage(source)
    ? normalize(source)
    : (found ?? aliased);
}

/** A miss is reported by the caller, in Jest's own words. */
function attempt(request: string, options: ResolverOptions): string | undefined {
  try {
    return options.defaultResolver(request, options);
  } catch {
    return undefined;
  }
}

/** Mocks are also generated in workspace packages that do not depend on traitmock. */
function findRuntime(options: ResolverOptions, rootDir: string): string {
  const fromRoot = { ...options, basedir: rootDir };
  return attempt('traitmock', options) ?? options.defaultResolver('traitmock', fromRoot);
}

/** Prefers a source to the JavaScript built from it, which would have no mocks. */
function findSource(path: string, options: ResolverOptions): string | undefined {
  const { extensions: all = [] } = options;
  const [, stem, kind, jsx] = /^(.*)\.([cm]?)js(x?)$/.exec(path) ?? [];
  const sources =
    stem === undefined ? [] : kind ? [`${stem}.${kind}ts`] : [`${stem}.ts${jsx}`, `${stem}.tsx`];
  const extensions = isInPackage(path) ? all : sourcesFirst(all);
  for (const candidate of isInPackage(path) ? [path] : [...sources, path]) {
    const found = attempt(candidate, { ...options, extensions });
    if (found) return found;
  }
  return undefined;
}

const sourcesFirst = (extensions: string[]): string[] => [
  ...new Set([...extensions.filter(isSource), ...extensions]),
];

export = resolve;
