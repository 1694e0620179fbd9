import { posix } from 'node:path';
import { emitEnvFile } from '../../generator';
import { type ProjectAnalysis, analyseProject } from '../analyse-project';
import { bundledCompiler } from '../../host/bundled-compiler';
import type { Config } from '../../host/config';
import { scan } from '../../host/imports/scan';
import { relativePath } from '../../disk/paths';
import { addProblem, type Plan } from '../plan';
import type { Workspace } from '../../host/workspace';
import { isEnvFile } from './find';
import { type EnvFile, ownerOf, withOwner } from './owner';

/** Works out the text of traitmock-env.d.ts files, for the command and the test runners alike. */
export class EnvRenderer {
  private readonly analyses = new Map<Config, ProjectAnalysis>();

  constructor(private readonly workspace: Workspace) {}

  analysisOf(config: Config): ProjectAnalysis {
    const analysis = this.analyses.get(config) ?? analyseProject(this.workspace, config);
    this.analyses.set(config, analysis);
    return analysis;
  }

  /** These existing files, and any others that their projects take in. */
  existing(fileNames: Iterable<string>): EnvFile[] {
    const names = new Set(fileNames);
    const found: EnvFile[] = [];
    for (const fileName of names) {
      const config = ownerOf(this.workspace, fileName);
      found.push({ fileName, config });
      for (const other of config.parsed.fileNames)
        if (isEnvFile(other, this.workspace.disk)) names.add(other);
    }
    return found;
  }

  picksUp(config: Config, fileName: string): boolean {
    return config.selects(fileName) || this.analysisOf(config).files.has(fileName);
  }

  /**
   * Adds the files to the plan, and returns the sources that each one covers. A mock may be declared
   * once in a project, so a file leaves out what its project already gets from another.
   */
  render(envFiles: readonly EnvFile[], plan: Plan): Map<EnvFile, string[]> {
    const visibleTo = ({ config }: EnvFile): EnvFile[] =>
      envFiles.filter(({ fileName }) => this.picksUp(config, fileName));
    const ordered = envFiles.toSorted(
      (a, b) => visibleTo(a).length - visibleTo(b).length || (a.fileName < b.fileName ? -1 : 1),
    );
    const covered = new Map<EnvFile, string[]>();
    for (const env of ordered) {
      const elsewhere = new Set(visibleTo(env).flatMap((other) => covered.get(other) ?? []));
      const analysis = this.analysisOf(env.config);
      const models = analysis.models.filter(({ fileName }) => !elsewhere.has(fileName));
      covered.set(
        env,
        models.map(({ fileName }) => fileName),
      );
      this.renderOne(env, { ...analysis, models }, plan);
    }
    this.noteImportsOnly();
    return covered;
  }

  private renderOne(env: EnvFile, analysis: ProjectAnalysis, plan: Plan): void {
    const errors = blockingErrors(env, this.workspace.disk.readFile(env.fileName) ?? '', analysis);
    for (const error of errors) plan.errors.push(error);
    if (errors.length > 0) return;

    const { models, packages } = analysis;
    const { text, mockCount, unreachable } = emitEnvFile(models, env.fileName, packages);
    for (const { fileName, problems } of models.filter((model) => !packages.has(model.fileName))) {
      for (const problem of problems) addProblem(plan, 'error', fileName, problem);
    }
    for (const { fileName, problem } of unreachable) {
      if (!packages.has(fileName)) addProblem(plan, 'warning', fileName, problem);
    }
    const { fileName } = env;
    const usable = crossesFormats(analysis) ? text.replace('\n\n', '\n// @ts-nocheck\n\n') : text;
    plan.outputs.push({ fileName, text: withOwner(this.workspace, env, usable), mockCount });
  }

  /** Most edits are to files that no mock depends on, and should not cost an analysis. */
  private noteImportsOnly(): void {
    const all = [...this.analyses.values()];
    for (const { texts, syntaxErrors } of all) {
      for (const [file, text] of texts) {
        if (syntaxErrors.has(file) || all.some(({ inputs }) => inputs.has(file))) continue;
        this.workspace.disk.noteImportsOnly(file, text);
      }
    }
  }
}

/** Before `node20`, the compiler objects to CommonJS that names an ES module, yet resolves it. */
function crossesFormats({ config, models, packages }: ProjectAnalysis): boolean {
  const { module } = config.parsed.options;
  const { Node16, Node18 } = bundledCompiler().ModuleKind;
  if (module !== Node16 && module !== Node18) return false;
  return models.some(({ fileName }) => fileName.endsWith('.mts') || packages.has(fileName));
}

/** The syntax errors that touch a source which has a tag, or had one when the file was written. */
function blockingErrors(
  { fileName }: EnvFile,
  text: string,
  { models, syntaxErrors }: ProjectAnalysis,
): string[] {
  const tagged = new Set(models.map((model) => model.fileName));
  const declared = scan(fileName, text).references;
  const earlier = new Set(declared.map(([, name]) => name.replace(/^\.\/|\.[cm]?js$/g, '')));
  const stemOf = (file: string): string =>
    relativePath(posix.dirname(fileName), file).replace(/\.[cm]?tsx?$/, '');
  return [...syntaxErrors]
    .filter(([file]) => tagged.has(file) || earlier.has(stemOf(file)))
    .map(([, error]) => error);
}
