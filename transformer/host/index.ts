import { mentionsTag } from '../analysis/tags';
import { absolute, isSource } from '../disk/paths';
import { analyseFile, inPlaceInsertions, type InPlaceOptions } from '../generator';
import { ts } from '../project/compiler';
import { Workspace } from '../project/workspace';
import { Extension, RefusalError } from './extension';

export { Extension, RefusalError };
export { ConfigError } from '../project/config';

export interface HostOptions {
  readonly root: string;
  readonly tsconfig?: string;
  readonly cache?: boolean;
}

export const mayGainText = (file: string, text: string): boolean =>
  isSource(file) && mentionsTag(text);

export class Host {
  private readonly workspace: Workspace;

  constructor(options: HostOptions) {
    this.workspace = new Workspace(options);
  }

  extend(
    path: string,
    text: string,
    options: Pick<InPlaceOptions, 'load' | 'runtimeSpecifier'>,
  ): Extension | undefined {
    if (!mayGainText(path, text)) return undefined;
    const { program, file } = this.workspace.load(path, text);
    if (program.getSyntacticDiagnostics(file).length > 0) return undefined;
    const model = analyseFile(ts, program, file);
    if (model.problems.length > 0) throw new RefusalError(path, model.problems);
    const insertions = inPlaceInsertions(model, { ...options, types: false });
    return insertions.length > 0 ? new Extension(absolute(path), file.text, insertions) : undefined;
  }
}
