import { posix } from 'node:path';
import { ENV_FILE, mentionsTag } from '../generator';
import { type Config, ConfigError } from '../host/config';
import { findEnvFiles, isEnvFile, SEARCH_DEPTH } from '../project/env/find';
import { type EnvFile, ownerOf } from '../project/env/owner';
import { EnvRenderer } from '../project/env/render';
import { absolute, foldersUpFrom, isSource, relativePath, shown } from '../disk/paths';
import { emptyPlan, type Plan, warning } from '../project/plan';
import type { Workspace } from '../host/workspace';
import { isTestIn, type PackageProjects, findProjects } from './find-projects';

/** One traitmock-env.d.ts for each project that needs its own, where that project picks it up. */
export function planTypes(workspace: Workspace): Plan {
  const plan = emptyPlan();
  const found = findProjects(workspace);
  const all = [...found.configs, ...found.others];
  const renderer = new EnvRenderer(workspace);
  const envFiles = renderer.existing(existingFiles(workspace, found));

  const withFiles = found.configs.filter(({ parsed }) => parsed.fileNames.length > 0);
  const withTests = withFiles.filter(({ parsed }) =>
    parsed.fileNames.some((file) => isTestIn(workspace, file)),
  );
  // These get a file even before they have a mock, so that a test runner can keep it fresh.
  const eager =
    withTests.length > 0 ? withTests : [withFiles[0] ?? found.configs.at(-1) ?? workspace.main];
  for (const config of new Set([...withFiles, ...eager])) {
    if (!needsOwnFile(config, envFiles, renderer, eager.includes(config))) continue;
    const fileName = placeFor(config, envFiles, all);
    if (fileName) envFiles.push({ fileName, config });
    else plan.warnings.push(noPlace(config));
  }

  for (const [env, sources] of renderer.render(envFiles, plan)) {
    if (!renderer.picksUp(env.config, env.fileName)) plan.warnings.push(notPickedUp(env));
    for (const other of all) warnOfAddedSource(env, sources, other, plan);
  }
  const reached = (file: string): boolean =>
    withFiles.some((config) => renderer.analysisOf(config).files.has(file));
  warnOfUnselected(
    workspace,
    { ...found, unselected: found.unselected.filter((file) => !reached(file)) },
    plan,
  );
  return plan;
}

function existingFiles(workspace: Workspace, { configs, others }: PackageProjects): string[] {
  const owners = workspace.isNamed ? configs : [...configs, ...others];
  const nearby = configs.flatMap(({ folder }) => findEnvFiles(folder, workspace.disk));
  const isOurs = (file: string): boolean => {
    try {
      return owners.includes(ownerOf(workspace, file));
    } catch (error) {
      if (error instanceof ConfigError) return false;
      throw error;
    }
  };
  const selected = configs
    .flatMap(({ parsed }) => parsed.fileNames)
    .filter((file) => isEnvFile(file, workspace.disk));
  return [...selected, ...nearby.filter(isOurs)];
}

function needsOwnFile(
  config: Config,
  envFiles: readonly EnvFile[],
  renderer: EnvRenderer,
  isEager: boolean,
): boolean {
  if (envFiles.some((env) => env.config === config)) return false;
  const visible = envFiles.filter(({ fileName }) => renderer.picksUp(config, fileName));
  const annotatedIn = (project: Config): string[] =>
    renderer.analysisOf(project).models.map(({ fileName }) => fileName);
  const covered = new Set(visible.flatMap((env) => annotatedIn(env.config)));
  return (
    (isEager && visible.length === 0) || annotatedIn(config).some((file) => !covered.has(file))
  );
}

/**
 * Where to put the file: at the top of an included folder, preferably one that other projects
 * exclude.
 */
function placeFor(config: Config, taken: readonly EnvFile[], all: Config[]): string | undefined {
  const inside = (folder: string): string => absolute(folder, ENV_FILE);
  const depth = (path: string): number => relativePath(config.folder, path).split('/').length;
  const parents = new Set(config.parsed.fileNames.map((file) => posix.dirname(file)));
  const folders = new Set([config.folder, ...[...parents].flatMap(foldersUpFrom)]);
  const selected = new Set(
    [...folders].filter(
      (folder) => depth(folder) <= SEARCH_DEPTH && config.selects(inside(folder)),
    ),
  );
  const sharing = (file: string): number => all.filter((other) => other.selects(file)).length;
  const tops = [...selected]
    .filter((folder) => !selected.has(posix.dirname(folder)))
    .map(inside)
    .sort((a, b) => sharing(a) - sharing(b) || depth(a) - depth(b) || (a < b ? -1 : 1));
  return [...tops, inside(config.folder)].find((file) =>
    taken.every(({ fileName }) => fileName !== file),
  );
}

function noPlace({ path, folder }: Config): string {
  return warning(
    path ?? folder,
    `every place for its ${ENV_FILE} is taken by that of another project.`,
    'Add a folder of its own to its "include".',
  );
}

function notPickedUp({ fileName, config }: EnvFile): string {
  const { include, exclude } = config.parsed.raw as { include?: unknown; exclude?: unknown };
  const entry = relativePath(config.folder, fileName);
  return warning(
    fileName,
    `${shown(config.path ?? '')} does not select this file, so nothing sees the mocks yet.`,
    `Add "${entry}" to its "${include && !exclude ? 'include' : 'files'}".`,
  );
}

/** The file imports each source that it covers, and so adds it to any build that selects the file. */
function warnOfAddedSource(env: EnvFile, sources: string[], other: Config, plan: Plan): void {
  if (other === env.config || other.parsed.options.noEmit || !other.selects(env.fileName)) return;
  const [own, theirs] = [env.config, other].map(({ parsed }) => new Set(parsed.fileNames));
  const extra = sources.find((file) => isSource(file) && own?.has(file) && !theirs?.has(file));
  if (!extra) return;
  const message = `it brings ${shown(extra)} into the build of ${shown(other.path ?? '')}.`;
  const help = `Add "${relativePath(other.folder, env.fileName)}" to the "exclude" of that tsconfig.`;
  plan.warnings.push(warning(env.fileName, message, help));
}

function warnOfUnselected(
  workspace: Workspace,
  { configs, unselected }: PackageProjects,
  plan: Plan,
): void {
  const { main, disk } = workspace;
  if (configs.some(({ path }) => !path)) {
    const message = `there is no tsconfig.json, so an editor will not load ${ENV_FILE}.`;
    plan.warnings.push(warning(main.folder, message, 'Create one; {} is enough to start with.'));
  }
  const [first, ...rest] = unselected.filter(
    (file) => isTestIn(workspace, file) || mentionsTag(disk.readFile(file) ?? ''),
  );
  if (!first) return;
  const more = rest.length > 0 ? ` (and ${rest.length} more)` : '';
  const message = `no tsconfig selects this file${more}, so an editor knows no mocks in it.`;
  const help =
    'Add it to "include", or give its folder a tsconfig.json that extends the main one and has ' +
    '"include": ["."], with "noEmit": true and "rootDir": ".." as options. Then run this again.';
  plan.warnings.push(warning(first, message, help));
}
