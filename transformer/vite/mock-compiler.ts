import type * as TS from 'typescript';
import {
  analyseFile,
  applyInsertions,
  inPlaceInsertions,
  type Insertion,
  type Problem,
} from '../generator';
import { ts } from '../project/compiler';
import { absolute } from '../disk/paths';
import { readText } from '../disk/read';
import { mayDeclareGlobals } from '../project/footprint';
import { Workspace } from '../project/workspace';
import { mappingsOf } from '../host/mappings';
import type { Output } from './vite-api';

/** By its path, because the annotated file may be in a package that does not depend on traitmock. */
const RUNTIME = absolute(__dirname, '../../runtime/index.mjs');

interface Analysis {
  readonly text: string;
  readonly problems: readonly Problem[];
  readonly insertions: readonly Insertion[];
}

/** Adds mocks to the files that Vite serves, from Programs that it keeps up to date. */
export class MockCompiler {
  private readonly workspace: Workspace;
  /** The text that each annotated file came with, and the fingerprint of what it got. */
  private readonly served = new Map<string, { code: string; result: string }>();
  private readonly programs = new WeakSet<TS.Program>();
  private readonly inputs = new Set<string>();

  constructor(
    root: string,
    tsconfig: string | undefined,
    private readonly watch: (files: string[]) => void,
  ) {
    this.workspace = new Workspace({ root, tsconfig });
  }

  compile(file: string, code: string): { problems: readonly Problem[]; output: Output | null } {
    // Noted first, so that a broken tsconfig is tried again once it is mended.
    this.served.set(file, { code, result: '' });
    const analysis = this.analyse(file, code);
    this.served.set(file, { code, result: fingerprint(analysis) });

    const { text, problems, insertions } = analysis;
    if (insertions.length === 0) return { problems, output: null };
    const mappings = mappingsOf(text, insertions);
    const map: Output['map'] = { version: 3, sources: [file], names: [], mappings };
    return { problems, output: { code: applyInsertions(text, insertions), map } };
  }

  /** Takes note of an edited, new or removed file. Returns the others whose mocks it changes. */
  update(changed: string, isEdit: boolean): string[] {
    this.served.delete(changed);
    const { stamps, kinds } = this.workspace.disk.footprint;
    if (changed.endsWith('.json') && !(changed in stamps || changed in kinds)) return [];
    const isInput = this.inputs.has(changed);
    const couldBecomeOne = !isInput && mayDeclareGlobals(readText(changed) ?? '');
    if (!isEdit || couldBecomeOne || changed.endsWith('.json')) this.workspace.reset();
    else if (isInput) this.workspace.refresh(changed);
    else return [];

    return [...this.served].flatMap(([file, { code, result }]) => {
      try {
        return fingerprint(this.analyse(file, code)) === result ? [] : file;
      } catch {
        // Vite reports it when it asks for the file again.
        return file;
      }
    });
  }

  private analyse(path: string, code: string): Analysis {
    const { program, file } = this.workspace.load(path, code);
    this.noteInputs(program);
    const { text } = file;
    // Vite has its own report of a syntax error, which generated code would only blur.
    if (program.getSyntacticDiagnostics(file).length > 0) {
      return { text, problems: [], insertions: [] };
    }
    const model = analyseFile(ts, program, file);
    const options = { types: false, load: 'import', runtimeSpecifier: RUNTIME } as const;
    return { text, problems: model.problems, insertions: inPlaceInsertions(model, options) };
  }

  private noteInputs(program: TS.Program): void {
    if (this.programs.has(program)) return;
    this.programs.add(program);
    const added = program
      .getSourceFiles()
      .map(({ fileName }) => fileName)
      .filter((name) => !name.includes('/node_modules/') && !this.inputs.has(name));
    for (const name of added) this.inputs.add(name);
    this.watch(added);
  }
}

const fingerprint = ({ problems, insertions }: Analysis): string =>
  JSON.stringify([problems, insertions]);
