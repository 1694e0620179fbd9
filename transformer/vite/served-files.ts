import { absolute, isInPackage } from '../disk/paths';
import type { Extension, Host } from '../host';

/** By its path, because the annotated file may be in a package that does not depend on traitmock. */
const RUNTIME = absolute(__dirname, '../../runtime/index.mjs');

/** The files that Vite has asked about, each with the text that it came with and what it got. */
export class ServedFiles {
  /** Told of the project's files that a served one depends on. */
  onInputs?: (files: string[]) => void;
  private readonly served = new Map<string, { text: string; result?: string }>();

  constructor(readonly host: Host) {}

  extend(file: string, text: string): Extension | undefined {
    // Noted first, so that a file that failed is tried again after the next edit.
    this.served.set(file, { text });
    try {
      const extension = this.host.extend(file, text, { load: 'import', runtimeSpecifier: RUNTIME });
      this.served.set(file, { text, result: extension?.code ?? text });
      return extension;
    } finally {
      const graph = this.onInputs && this.host.projectFor(file).graph;
      const inputs = graph?.closureOf([file, ...graph.ambient]) ?? [];
      this.onInputs?.(inputs.filter((input) => !isInPackage(input)));
    }
  }

  /** Takes note of an edited, new or removed file. Returns the others whose mocks it changes. */
  update(changed: string): string[] {
    this.served.delete(changed);
    if (!this.host.refresh()) return [];
    return [...this.served].flatMap(([file, { text, result }]) => {
      try {
        return (this.extend(file, text)?.code ?? text) === result ? [] : file;
      } catch {
        // Vite reports it when it asks for the file again.
        return file;
      }
    });
  }
}
