import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createProject, filesIn, type Project } from '../support';
import { traitmock } from '../support/traitmock';
import { tsc } from '../support/tsc';

const OPTIONS = {
  strict: true,
  target: 'es2022',
  lib: ['es2022', 'esnext.disposable'],
  module: 'nodenext',
  types: ['node'],
  declaration: true,
  emitDeclarationOnly: true,
  rootDir: '.',
  outDir: 'out',
  noUnusedLocals: true,
  noUnusedParameters: true,
  skipLibCheck: true,
  plugins: [{ transform: 'traitmock/transformer', transformProgram: true }],
};

const stored = (path: string): Buffer =>
  readFileSync(join(__dirname, '../generator/fixtures', path));

/** A helper that takes a `Mock<T>` must go on taking the mocks in files of format 1. */
const STORED = {
  'format-1/shared.ts': stored('shapes/shared.ts'),
  'format-1/overloads.ts': stored('shapes/overloads.ts'),
  'format-1/overloads.mock.ts': stored('format-1/shapes/overloads.mock.ts'),
  'format-1/helpers.ts': `
    import type { Mock } from 'traitmock';
    import type { Cache, Parser, Repo } from './overloads';
    import { CacheMock, ParserMock, RepoMock } from './overloads.mock';
    export const parser: Mock<Parser> = new ParserMock();
    export const cache: Mock<Cache> = new CacheMock();
    export const repo: Mock<Repo<{ id: number }>> = new RepoMock<{ id: number }>();`,
};

/** The fixtures as a project, with the mocks in generated files or in place. */
export function typesProject(route: 'generate' | 'types' | 'in place'): Project {
  const files = Object.entries(filesIn(join(__dirname, 'fixtures'))).map(([path, content]) => [
    path,
    route === 'generate' ? content : String(content).replaceAll('./subjects.mock', './subjects'),
  ]);
  const project = createProject(
    { ...Object.fromEntries(files), 'tsconfig.json': { compilerOptions: OPTIONS } },
    ['typescript', 'ts-patch', '@types/node'],
  );
  if (route !== 'in place') expect(traitmock(project, route)).toMatchObject({ status: 0 });
  return route === 'generate' ? project.write(STORED) : project;
}

/** The compiler's errors: those for mistakes.ts, each under its line, and all others. */
export function errorsOf(project: Project, compiler: string) {
  const { output } =
    compiler === 'tsc' ? tsc(project) : project.run(compiler, ['--pretty', 'false']);
  const errors = output.trim().split(/\n(?! )/);
  const source = project.read('mistakes.ts').split('\n');
  const mistakes = errors.flatMap((error) => {
    const [, line, message] = /^mistakes\.ts\((\d+),\d+\): error TS\d+: (.*)/s.exec(error) ?? [];
    return message ? [{ line: source[Number(line) - 1]!.trim(), message }] : [];
  });
  return {
    mistakes,
    others: errors.filter((error) => !error.startsWith('mistakes.ts')),
    wrongLines: source.filter((line) => line.startsWith('  ')).map((line) => line.trim()),
  };
}
