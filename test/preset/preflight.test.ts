import { createProject, JEST_TOOLS, type Files } from '../support';

jest.setTimeout(300_000);

/** Runs Jest with some tools left out, or replaced by a package.json of another version. */
function outputWith(versions: Record<string, string | undefined>, files: Files = {}) {
  const stubs = Object.entries(versions).flatMap(([name, version]) =>
    version ? [[`node_modules/${name}/package.json`, { name, version }]] : [],
  );
  const project = createProject(
    { 'a.test.ts': "test('a', () => {});", ...Object.fromEntries(stubs), ...files },
    JEST_TOOLS.filter((name) => !(name in versions)),
  );
  const { status, output } = project.jest();
  expect(status).toBe(1);
  return output.trim().split('\n');
}

test('TypeScript 7 gets one message with both ways out', () => {
  expect(outputWith({ typescript: '7.1.2' })).toEqual([
    'The traitmock preset cannot start:',
    '  - typescript 7.1.2 lacks the compiler API that ts-jest and ts-patch need.',
    '',
    'Fix: npm install -D typescript@6',
    'To stay on this TypeScript, drop the preset and write the mocks with `traitmock generate`.',
  ]);
});

test("missing tools are named together, with the project's package manager", () => {
  const missing = { typescript: undefined, 'ts-patch': undefined, 'ts-jest': undefined };
  expect(outputWith(missing, { 'pnpm-lock.yaml': '' })).toEqual([
    'The traitmock preset cannot start:',
    '  - typescript is not installed.',
    '  - ts-patch is not installed.',
    '  - ts-jest is not installed.',
    '',
    'Fix: pnpm add -D typescript@6 ts-patch@3 ts-jest@29',
  ]);
});

test.each([
  [
    { typescript: '5.9.3', 'ts-patch': '4.0.1' },
    'ts-patch 4.0.1 does not work with typescript 5.9.3.',
    'ts-patch@3',
  ],
  [{ typescript: '5.4.5' }, 'typescript 5.4.5 is older than 5.9.', 'typescript@6'],
  [{ 'ts-jest': '29.1.0' }, 'ts-jest 29.1.0 is older than 29.4.', 'ts-jest@29'],
])('%j is refused', (versions, cause, install) => {
  expect(outputWith(versions).slice(1)).toEqual([
    `  - ${cause}`,
    '',
    `Fix: npm install -D ${install}`,
  ]);
});
