// Generated files import traitmock, which a production build must not come to depend on.
import { posix } from 'node:path';
import { absolute, foldersUpFrom, isInPackage, relativePath, shown } from '../../disk/paths';
import { ENV_FILE, siblingFileName } from '../../generator';
import type { Config } from '../../host/config';
import { angularBuilds } from './angular';
import type { Route } from './route';
import { optionOf, textOf } from './scripts';
import type { SetUp } from './set-up';

export const SIBLINGS = '*.mock.*ts';

const BUILD_NAME = /\b(build|prod|production|release|dist)\b/;

export function keepOutOfBuilds(setUp: SetUp, { command }: Route): void {
  const { tsconfigs } = setUp;
  const { primary, others, main } = tsconfigs;
  const named = namedByTools(setUp);
  const isBuild = (config: Config): boolean =>
    !tsconfigs.takesTests(config) || BUILD_NAME.test(relativePath(setUp.folder, config.path ?? ''));
  const emitting = [...new Set([...primary, ...others, ...named])].filter(
    ({ path, parsed }) =>
      path && !parsed.options.noEmit && !/fixtures?(__)?\//.test(relativePath(setUp.folder, path)),
  );
  const builds = emitting.filter(
    (config) => tsconfigs.nonTestSourcesOf(config).length > 0 && isBuild(config),
  );

  if (command === 'types') {
    const beside = (file: string): string => posix.join(posix.dirname(file), ENV_FILE);
    // The editor's own projects need the file.
    for (const config of builds.filter((build) => !primary.includes(build))) {
      if (selectsAny(setUp, config, beside)) exclude(setUp, config, ENV_FILE);
    }
    return;
  }
  const candidates = emitting.filter(
    (config) =>
      builds.includes(config) || named.includes(config) || (config === main && builds.length === 0),
  );
  for (const config of candidates.filter((candidate) =>
    selectsAny(setUp, candidate, siblingFileName),
  )) {
    // A composite project must list each file that a project which references it imports.
    const isNeeded = config.parsed.options.composite && primary.includes(config);
    if (builds.includes(config) && !isNeeded) exclude(setUp, config, SIBLINGS);
    else {
      setUp.manualSteps.push(
        `${shown(config.path ?? '')} compiles the .mock.ts files, which import traitmock. Build for ` +
          `production with a tsconfig that has "${patternFor(setUp, config, config.folder, SIBLINGS)}" in its "exclude".`,
      );
    }
  }
}

/** The tsconfigs that scripts, Nest and Angular build with, whatever they are called. */
function namedByTools(setUp: SetUp): Config[] {
  const { scripts } = setUp;
  const [forTests, forBuild] = [scripts.runBy('test'), scripts.runBy('build')];
  const commands = scripts
    .commands('tsc', 'tspc', 'tsgo', 'ngc', 'nest', 'tsup', 'esbuild')
    .filter(
      ({ script }) => forBuild.get(script) ?? !(forTests.get(script) ?? script.includes('test')),
    )
    .filter((command) => !textOf(command).includes('--noEmit'));
  const flags = ['-p', '--project', '-b', '--build', '--path', '--tsconfig'];
  const paths = [
    ...commands.map((command) => optionOf(command, ...flags) ?? (textOf(command) === 'tsc' && '.')),
    setUp.open('nest-cli.json').string(['compilerOptions', 'tsConfigPath']),
    ...angularBuilds(setUp),
  ];
  return paths.flatMap((path) => (path && setUp.tsconfigs.at(absolute(setUp.folder, path))) || []);
}

function selectsAny(
  setUp: SetUp,
  config: Config,
  generatedFor: (source: string) => string,
): boolean {
  const sources = setUp.tsconfigs.nonTestSourcesOf(config);
  const onePerFolder = new Map(sources.map((file) => [posix.dirname(file), file]));
  return [...onePerFolder.values()].some((file) => config.selects(generatedFor(file)));
}

function exclude(setUp: SetUp, config: Config, name: string): void {
  const path = ownerOfExclude(setUp, config);
  const pattern = patternFor(setUp, config, posix.dirname(path), name);
  if (setUp.open(path).code(['exclude']).includes(JSON.stringify(pattern))) return;
  setUp.edit(
    path,
    (file) =>
      file.find(['exclude']) === 'absent'
        ? file.add(['exclude'], [...impliedExcludes(config), pattern])
        : file.append(['exclude'], pattern),
    `added ${pattern} to exclude, so that the build has nothing of traitmock`,
    `add "${pattern}" to "exclude", so that the build has nothing of traitmock.`,
  );
}

/** The base that `exclude` comes from, if only builds of this package use it. Else the tsconfig. */
function ownerOfExclude(setUp: SetUp, { path = '', bases }: Config): string {
  const owners = [path, ...bases].filter((file) => setUp.open(file).find(['exclude']) !== 'absent');
  const [owner = path] = owners;
  const isShared =
    !owner.startsWith(`${setUp.folder}/`) ||
    isInPackage(owner.slice(setUp.folder.length)) ||
    setUp.tsconfigs.primary.some((other) => other.path === owner || other.bases.includes(owner));
  return isShared || owners.length > 1 ? path : owner;
}

/** A new `exclude` replaces the inherited or default one, and so has to repeat it. */
function impliedExcludes({ folder, parsed }: Config): string[] {
  const { exclude: inherited } = parsed.raw as { exclude?: string[] };
  const { outDir, declarationDir } = parsed.options;
  return (
    inherited ??
    [outDir, declarationDir].flatMap((path) => (path ? relativePath(folder, path) : []))
  );
}

/** Patterns start at the folder of their tsconfig, which may lie beside the sources. */
function patternFor(setUp: SetUp, config: Config, folder: string, name: string): string {
  const sources = setUp.tsconfigs.nonTestSourcesOf(config);
  const holdsAll = (above: string): boolean =>
    sources.every((file) => !relativePath(above, file).startsWith('../'));
  return posix.join(
    relativePath(folder, foldersUpFrom(folder).find(holdsAll) ?? folder),
    '**',
    name,
  );
}
