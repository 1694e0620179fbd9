// The native compiler is a child process. Its API keeps it from holding the event loop, and it
// ends when its input closes, so it outlives neither this process nor this thread.
import { accessSync, constants } from 'node:fs';
import { createRequire } from 'node:module';
import type { NativeConnection } from '../../checker/native/checker';
import { NativeLimitError, type NativeModules } from '../../checker/native/remote';
import { nativeSyntax } from '../../checker/native/syntax';
import { type NativeInstall, reportIfRequired } from './install';

/** After this many, each further file would only pay for another start. */
const MAX_FAILURES = 3;

/** One process, started when it is first needed, and again after a failure. */
export class NativeProcess {
  private connection?: NativeConnection;
  private failures = 0;

  /** @param fileSystem Makes the callbacks that stand in for the disk. */
  constructor(private readonly fileSystem?: (load: NodeJS.Require) => object) {}

  /** Gives nothing if `work` fails, so that the bundled compiler can do it. */
  attempt<T>(
    install: NativeInstall,
    work: (connection: NativeConnection) => T,
  ): { value: T } | undefined {
    if (this.failures >= MAX_FAILURES && !install.isRequired) return undefined;
    try {
      return { value: work((this.connection ??= this.start(install))) };
    } catch (error) {
      if (!(error instanceof NativeLimitError && this.connection)) this.abandon();
      reportIfRequired(install, error);
      return undefined;
    }
  }

  private start({ folder, executable }: NativeInstall): NativeConnection {
    // A failed spawn would end in an 'error' event that nothing handles.
    accessSync(executable, constants.X_OK);
    const load = createRequire(`${folder}/package.json`);
    const modules = {
      sync: load('typescript/sync') as unknown,
      ast: load('typescript/ast') as unknown,
      factory: load('typescript/ast/factory') as unknown,
    } as NativeModules;
    const ts = nativeSyntax(modules);
    const options = { cwd: folder, tsserverPath: executable, fs: this.fileSystem?.(load) };
    return { modules, ts, api: new modules.sync.API(options) };
  }

  private abandon(): void {
    this.failures += 1;
    try {
      this.connection?.api.close();
    } catch {
      // It has crashed, and `close` has still released its pipes.
    }
    this.connection = undefined;
  }
}
