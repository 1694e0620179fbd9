import {
  emitSibling,
  type FileModel,
  generatedFormat,
  mentionsTag,
  siblingFileName,
} from '../generator';
import { type ProjectAnalysis, analyseProject } from '../project/analyse-project';
import type { Config } from '../host/config';
import { isSource, shown } from '../disk/paths';
import { addProblem, emptyPlan, type Plan } from '../project/plan';
import type { Workspace } from '../host/workspace';
import { type PackageProjects, findProjects } from './find-projects';

const SIBLING = /\.mock\.([cm]?ts)$/;

/** A sibling for each annotated source, and the removal of those that have no mock left. */
export function planGenerate(workspace: Workspace): Plan {
  const plan = emptyPlan();
  const found = findProjects(workspace);
  const analyses = analyseAll(workspace, found);

  // A file that several projects import uses the options of the project that selects it.
  const owners = new Map<string, ProjectAnalysis>();
  for (const filesOf of [
    (a: ProjectAnalysis) => a.config.parsed.fileNames,
    (a: ProjectAnalysis) => a.files,
  ]) {
    for (const analysis of analyses) {
      for (const file of filesOf(analysis)) if (!owners.has(file)) owners.set(file, analysis);
    }
  }

  const kept = new Map<string, string>();
  for (const analysis of analyses) {
    for (const model of analysis.models) {
      if (owners.get(model.fileName) === analysis) planSibling(model, analysis, kept, plan);
    }
  }

  const unselected = new Set(found.unselected);
  const besideSources = [...owners.keys()]
    .filter((file) => isSource(file) && !SIBLING.test(file))
    .map(siblingFileName)
    .filter(workspace.disk.fileExists);
  for (const sibling of new Set([...besideSources, ...found.sources, ...owners.keys()])) {
    if (!SIBLING.test(sibling) || kept.has(sibling)) continue;
    if (generatedFormat(workspace.disk.readFile(sibling) ?? '') === undefined) continue;
    const source = sourcesOf(sibling).find(workspace.disk.fileExists);
    const error = source && owners.get(source)?.syntaxErrors.get(source);
    const isOurs = source ? owners.has(source) || unselected.has(source) : wasOurs(sibling, found);
    if (error) plan.errors.push(error);
    else if (isOurs) plan.outputs.push({ fileName: sibling, mockCount: 0 });
  }
  return plan;
}

function analyseAll(
  workspace: Workspace,
  { configs, unselected }: PackageProjects,
): ProjectAnalysis[] {
  const { disk } = workspace;
  const unselectedFiles = new Set(unselected);
  const hasSibling = (file: string): boolean => unselectedFiles.has(siblingFileName(file));
  const extras = new Map<Config, string[]>(configs.map((config) => [config, []]));
  for (const file of unselected) {
    if (!mentionsTag(disk.readFile(file) ?? '') && !hasSibling(file)) continue;
    (extras.get(workspace.configFor(file)) ?? [...extras.values()].at(-1))?.push(file);
  }
  return [...extras]
    .filter(([config, extra]) => config.parsed.fileNames.length + extra.length > 0)
    .map(([config, extra]) => analyseProject(workspace, config, extra));
}

/** `kept` gives the source of each sibling that must not be removed. */
function planSibling(
  model: FileModel,
  { syntaxErrors }: ProjectAnalysis,
  kept: Map<string, string>,
  plan: Plan,
): void {
  const { fileName, text, mockCount, unreachable } = emitSibling(model);
  const syntaxError = syntaxErrors.get(model.fileName);
  const otherSource = kept.get(fileName);
  if (syntaxError || mockCount + model.problems.length > 0) kept.set(fileName, model.fileName);
  if (syntaxError) return void plan.errors.push(syntaxError);

  for (const problem of model.problems) addProblem(plan, 'error', model.fileName, problem);
  for (const { problem } of unreachable) addProblem(plan, 'warning', model.fileName, problem);
  if (mockCount === 0) return;
  if (!otherSource) return void plan.outputs.push({ fileName, text, mockCount });
  const both = `${shown(otherSource)} and this file would both be mocked in ${shown(fileName)}.`;
  plan.errors.push(`${shown(model.fileName)} - error: ${both}\n  Rename one of them.`);
}

function sourcesOf(sibling: string): string[] {
  const source = sibling.replace(SIBLING, '.$1');
  return source.endsWith('.ts') ? [source, `${source}x`] : [source];
}

/** Whether a source that has gone was one of our projects', or of no project at all. */
function wasOurs(sibling: string, { configs, others }: PackageProjects): boolean {
  const selects = (config: Config): boolean =>
    sourcesOf(sibling).some((source) => config.selects(source));
  if (configs.some(selects)) return true;
  return !others.some((config) => selects(config) || config.selects(sibling));
}
