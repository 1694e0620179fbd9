import type { FileModel } from '../../model/model';
import { digestOf } from '../cache/digest';
import type { Store } from '../cache/store';
import { carryOver } from './carry-over';

export interface AnalysedFile {
  readonly model: FileModel;
  /** The other files that the analysis followed imports into. By default, all that it could have. */
  readonly inputs?: readonly string[];
}

/** Digests of what lies outside a file. */
export interface Surroundings {
  /** Of all that the file imports, at any depth, and of all globals. */
  digestOf(file: string): string;
  /** The same, of only some of those imports. */
  digestOfInputs(file: string, inputs: readonly string[]): string;
}

interface SavedModel extends AnalysedFile {
  readonly text: string;
  readonly digest: string;
  readonly inputsDigest?: string;
}

/** The newest model of each file, kept for as long as an analysis would give the same. */
export class ModelCache {
  /** @param key Covers the settings. */
  constructor(
    private readonly store: Store,
    private readonly key: string,
    private readonly surroundings: Surroundings,
  ) {}

  read(file: string, text: string): FileModel | undefined {
    const saved = this.store.read<SavedModel>(nameOf(file), this.key);
    if (!saved || !this.inputsHold(file, saved)) return undefined;
    return saved.text === text ? saved.model : carryOver(saved.model, saved.text, text);
  }

  write(file: string, text: string, { model, inputs }: AnalysedFile): void {
    const { store, surroundings } = this;
    if (!store.isOn) return;
    const digest = surroundings.digestOf(file);
    const inputsDigest = inputs && surroundings.digestOfInputs(file, inputs);
    const saved: SavedModel = { model, inputs, text, digest, inputsDigest };
    store.write(nameOf(file), saved, this.key);
  }

  // A test imports the code that it tests, whose edits seldom bear on the types that it mocks.
  private inputsHold(file: string, { digest, inputs, inputsDigest }: SavedModel): boolean {
    const { surroundings } = this;
    if (digest === surroundings.digestOf(file)) return true;
    return inputs !== undefined && inputsDigest === surroundings.digestOfInputs(file, inputs);
  }
}

const nameOf = (file: string): string => `models/${digestOf(file)}`;
