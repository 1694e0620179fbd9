// Users commit generated files, so those of a released format must go on working. Never generate
// fixtures/format-* anew: each is what the command wrote for fixtures/shapes when its format was new.
import { join } from 'node:path';
import { createProject, filesIn } from '../support';
import { tsc } from '../support/tsc';
import { ESM, STRICTEST, describeRun } from './describe-run';
import { PLUGIN, fixtures, tsconfig } from './support';

jest.setTimeout(600_000);

const TOOLS = ['typescript', 'ts-patch', '@types/node'];

describe.each([1, 2])('format %i', (format) => {
  const stored = filesIn(join(__dirname, `fixtures/format-${format}`));

  const siblings = fixtures(['shapes'], 'siblings');
  describeRun('sibling files', siblings.names, () => {
    const project = createProject(
      { ...siblings.files, ...stored, ...ESM, ...tsconfig(STRICTEST) },
      TOOLS,
    );
    return [project, tsc(project)];
  });

  test('a traitmock-env.d.ts serves plain tsc, and does not disturb the transformer', () => {
    const { files } = fixtures(['shapes'], 'in place');
    const config = tsconfig({ ...STRICTEST, ...PLUGIN, noEmit: true });
    const project = createProject({ ...files, ...stored, ...ESM, ...config }, TOOLS);
    expect(tsc(project, { skipLibCheck: false })).toMatchObject({ output: '', status: 0 });
    expect(project.run('tspc')).toMatchObject({ output: '', status: 0 });
  });
});
