import { relative } from 'node:path';
import { type Choices, planSetUp } from '../../transformer/cli/init/plan-set-up';
import { type Files, Project } from '../support';

export const manifest = (devDependencies: object, rest = {}): Files => ({
  'package.json': { devDependencies, ...rest },
});

/** Plans a set-up in this process, carries it out, and checks that a second one has nothing to do. */
export function setUp(files: Files, choices: Choices = {}) {
  const project = new Project({ 'tsconfig.json': {}, 'src/greeter.ts': 'export {};', ...files });
  const start = process.cwd();
  process.chdir(project.root);
  try {
    const { setUp, route, ...plan } = planSetUp(choices);
    const written: Record<string, string> = {};
    for (const [path, { text }] of setUp.edits) written[relative('.', path)] = text;
    project.write(written);
    const again = planSetUp(choices);
    expect([again.route.command, ...again.setUp.edits.keys()]).toEqual([route.command]);
    const json = (name: string) => JSON.parse(project.read(name));
    return { ...plan, route: route.name, written, json, left: setUp.steps.join('\n') };
  } finally {
    process.chdir(start);
  }
}
