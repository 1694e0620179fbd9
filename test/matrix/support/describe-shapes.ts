// The shape fixtures on the compilers that `npm test` does not have.
import { ESM, PACKAGES, STRICTEST, WITH_DOM, describeRun } from '../../generator/describe-run';
import {
  PLUGIN,
  fixtures,
  tsconfig,
  writeAugmentations,
  writeSiblings,
} from '../../generator/support';
import { createProject, type Outcome, type Project } from '../../support';
import type { Install } from './describe-toolchain';

/** `erasableSyntaxOnly` is left out, as it came with TypeScript 5.8. */
const OLD_STRICTEST = { ...STRICTEST, erasableSyntaxOnly: undefined };

export function describeShapes(install: Install): void {
  const { packages } = install.toolchain;
  const strictest = parseFloat(packages.typescript) < 5.8 ? OLD_STRICTEST : STRICTEST;
  const projectOf = (files: object, options: object = {}): Project =>
    createProject({ ...files, ...ESM, ...tsconfig({ ...strictest, ...WITH_DOM, ...options }) }, [
      '@types/node',
      ...PACKAGES,
    ]);
  const compile = (project: Project, command: string, ...args: string[]): Outcome =>
    project.run(install.project.path(`node_modules/.bin/${command}`), args);

  if (packages['ts-patch']) {
    const inPlace = fixtures(['shapes', 'in-place', 'packages'], 'in place');
    describeRun('shapes under tspc', inPlace.names, () => {
      const project = projectOf(inPlace.files, PLUGIN);
      return [project, compile(project, 'tspc')];
    });
  }

  const siblings = fixtures(['shapes', 'packages'], 'siblings');
  describeRun('shapes in sibling files', siblings.names, () => {
    const project = projectOf(siblings.files);
    writeSiblings(project);
    return [project, compile(project, 'tsc')];
  });

  test('shapes in module augmentations', () => {
    const project = projectOf(fixtures(['shapes', 'packages'], 'in place').files);
    writeAugmentations(project);
    expect(compile(project, 'tsc', '--noEmit')).toMatchObject({ output: '', status: 0 });
  });
}
