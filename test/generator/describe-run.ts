import type { Outcome, Project } from '../support';
import { runChecks } from './support';

export const PACKAGES = ['pg', '@types/pg', 'ioredis', '@types/express', 'axios', 'pino'];
export const STRICTEST = {
  types: ['node'],
  exactOptionalPropertyTypes: true,
  noUncheckedIndexedAccess: true,
  noPropertyAccessFromIndexSignature: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  noImplicitOverride: true,
  verbatimModuleSyntax: true,
  erasableSyntaxOnly: true,
  declaration: true,
};
export const WITH_DOM = { lib: ['es2023', 'esnext.disposable', 'dom'] };
export const ESM = { 'package.json': { type: 'module' } };

/** Every `@ts-expect-error` in the fixtures is a test too: one that is not needed is an error. */
export function describeRun(title: string, names: string[], build: () => [Project, Outcome]) {
  describe(title, () => {
    let compiled: Outcome;
    let verdicts: Record<string, string>;
    beforeAll(() => {
      let project: Project;
      [project, compiled] = build();
      verdicts = runChecks(project);
    });
    test('what is right compiles, and what is wrong does not', () => {
      expect(compiled).toMatchObject({ output: '', status: 0 });
    });
    test.each(names)('%s', (name) => expect(verdicts[name]).toBe('passed'));
  });
}
