import { join, relative } from 'node:path';
import ts from 'typescript';
import {
  ENV_FILE,
  type Compiler,
  analyseFile,
  emitEnvFile,
  emitSibling,
  extendProgram,
  isAnnotated,
} from '../../transformer/generator';
import { type Files, type Project, filesIn } from '../support';
import { createCompilerHost } from '../support/compiler-host';

export const BASE_OPTIONS = {
  strict: true,
  target: 'es2022',
  lib: ['es2023', 'esnext.disposable'],
  module: 'nodenext',
  types: [],
  skipLibCheck: true,
  rootDir: '.',
  outDir: 'out',
};

export const PLUGIN = { plugins: [{ transform: 'traitmock/transformer', transformProgram: true }] };

export const tsconfig = (options: object = {}): Files => ({
  'tsconfig.json': {
    compilerOptions: { ...BASE_OPTIONS, ...options },
    exclude: ['out', 'node_modules'],
  },
});

/** The project as the compiler sees it without the plugin. */
export function load(project: Project, compiler: Compiler = ts) {
  const json = JSON.parse(project.read('tsconfig.json'));
  const config = compiler.parseJsonConfigFileContent(
    json,
    ts.sys,
    project.root,
    {},
    project.path('tsconfig.json'),
  );
  const host = (compiler === ts ? createCompilerHost : compiler.createCompilerHost)(config.options);
  host.getDefaultLibLocation = () => join(ts.getDefaultLibFilePath({}), '..');
  host.getCurrentDirectory = () => project.root;
  return { host, program: compiler.createProgram(config.fileNames, config.options, host) };
}

export function extended(project: Project) {
  const { program, host } = load(project);
  return extendProgram(ts, program, host);
}

export function modelsOf(project: Project, compiler: Compiler = ts) {
  const { program } = load(project, compiler);
  return program
    .getSourceFiles()
    .filter((file) => isAnnotated(program, file))
    .map((file) => analyseFile(compiler, program, file));
}

export function writeSiblings(project: Project): void {
  for (const { fileName, text } of modelsOf(project).map(emitSibling)) {
    project.write({ [relative(project.root, fileName)]: text });
  }
}

export function writeAugmentations(project: Project, name = ENV_FILE): void {
  project.write({ [name]: emitEnvFile(modelsOf(project), project.path(name)).text });
}

export function errorsOf(program: ts.Program): string {
  return ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), {
    getCanonicalFileName: (name) => name,
    getCurrentDirectory: () => program.getCurrentDirectory(),
    getNewLine: () => '\n',
  });
}

/** Fixture folders, with a main.ts that runs their checks. They are written to import siblings. */
export function fixtures(folders: string[], route: 'in place' | 'siblings') {
  const all = filesIn(join(__dirname, 'fixtures'));
  const files: Record<string, string> = {};
  for (const [path, content] of Object.entries(all)) {
    if (path !== 'harness.ts' && !folders.includes(path.split('/')[0]!)) continue;
    files[path] =
      route === 'siblings' ? String(content) : String(content).replaceAll('.mock.js', '.js');
  }
  const checks = Object.keys(files).filter((path) => path.endsWith('.check.ts'));
  files['main.ts'] = [
    "import { runChecks } from './harness.js';",
    ...checks.map((path) => `import './${path.replace(/ts$/, 'js')}';`),
    'void runChecks();',
  ].join('\n');
  const names = checks.flatMap((path) =>
    [...files[path]!.matchAll(/^check\((['"])(.*)\1,/gm)].map((match) => match[2]!),
  );
  return { files, names };
}

export function runChecks(project: Project): Record<string, string> {
  const { stdout, output } = project.run(process.execPath, ['out/main.js']);
  if (!stdout.startsWith('{')) throw new Error(output);
  return JSON.parse(stdout);
}
