import { join } from 'node:path';
import ts from 'typescript';
import type { Outcome } from './command';
import { createCompilerHost } from './compiler-host';
import type { Project } from './project';

/**
 * What `tsc -p <tsconfig>` prints and writes, in this process and at a fraction of the cost.
 * Run the real command for `-b`, `--incremental` and `--watch`.
 */
export function tsc(
  { root }: Pick<Project, 'root'>,
  overrides: ts.CompilerOptions = {},
  tsconfig = 'tsconfig.json',
): Outcome {
  const format: ts.FormatDiagnosticsHost = {
    getCanonicalFileName: (name) => name,
    getCurrentDirectory: () => root,
    getNewLine: () => '\n',
  };
  const config = ts.getParsedCommandLineOfConfigFile(
    join(root, tsconfig),
    { skipDefaultLibCheck: true, ...overrides },
    {
      ...ts.sys,
      getCurrentDirectory: format.getCurrentDirectory,
      onUnRecoverableConfigFileDiagnostic(diagnostic) {
        throw new Error(ts.formatDiagnostic(diagnostic, format));
      },
    },
  )!;
  const program = ts.createProgram({
    rootNames: config.fileNames,
    options: config.options,
    projectReferences: config.projectReferences,
    configFileParsingDiagnostics: ts.getConfigFileParsingDiagnostics(config),
    host: {
      ...createCompilerHost(config.options),
      getCurrentDirectory: format.getCurrentDirectory,
    },
  });
  const diagnostics = [...ts.getPreEmitDiagnostics(program), ...program.emit().diagnostics];
  const output = ts.formatDiagnostics(ts.sortAndDeduplicateDiagnostics(diagnostics), format);
  return { status: diagnostics.length > 0 ? 2 : 0, stdout: output, stderr: '', output };
}
