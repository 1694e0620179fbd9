import { join, relative } from 'node:path';
import { checkout, type Files, Project } from '../../support';

export const NATIVE = { TRAITMOCK_CHECKER: 'native' };

export const tsconfig = (compilerOptions: object = {}): Files => ({
  'tsconfig.json': { compilerOptions: { lib: ['es5'], types: [], ...compilerOptions } },
});

/** A project whose `typescript` is 7, with the checkout as its traitmock. */
export function nativeProject(files: Files): Project {
  const project = new Project({ ...tsconfig(), ...files });
  const link = (name: string, target: string) =>
    project.symlink(`node_modules/${name}`, relative(project.root, join(checkout, target)));
  link('typescript', 'node_modules/typescript-newest');
  return link('traitmock', '.');
}

export interface Step {
  readonly write?: Files;
  /** Kills the compiler's processes. */
  readonly crash?: boolean;
  readonly refresh?: boolean;
  /** Goes on with a new host, which has only the cache on disk. */
  readonly restart?: boolean;
  readonly ask?: string;
  /** What the runner hands over in place of the file's content. */
  readonly text?: string;
}

export const runSteps = (project: Project, steps: Step[], env: Record<string, string>) =>
  project.run(process.execPath, [join(__dirname, 'ask.cjs'), JSON.stringify(steps)], env);

/** Each answer has the members of each mock, and whether the bundled compiler has been loaded. */
export function ask(project: Project, steps: Step[], env: Record<string, string> = NATIVE) {
  const { stdout, output } = runSteps(project, steps, env);
  if (!stdout.startsWith('{')) throw new Error(output);
  return JSON.parse(stdout) as {
    answers: { found: unknown[]; bundled: boolean }[];
    children: number[];
  };
}

export const natively = (...found: unknown[]) => ({ found, bundled: false });
export const byBundled = (...found: unknown[]) => ({ found, bundled: true });
