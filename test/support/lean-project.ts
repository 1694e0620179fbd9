import { createProject, JEST_TOOLS, type Files, type Project } from './project';

/** As much of Jest and Node as small fixtures use. */
const GLOBALS = `
interface Test {
  (name: string, body: () => unknown): void;
  each<T>(cases: T[]): (name: string, body: (value: T) => unknown) => void;
  concurrent: Test;
}
declare const test: Test, it: Test, describe: Test;
declare const expect: any, jest: any, process: any, require: any;
interface ImportMeta { url: string }
declare module 'node:assert' { export const strict: any }
declare function setTimeout(callback: (value?: unknown) => void, delay?: number): unknown;
`;

/**
 * A project for the Jest preset in which a few lines stand in for `@types/jest` and `@types/node`.
 * Parsing those is most of a small run, together with the DOM unless `lib` leaves it out.
 */
export const leanProject = (files: Files, packages = JEST_TOOLS): Project =>
  createProject(
    { 'node_modules/@types/jest/index.d.ts': GLOBALS, ...files },
    packages.filter((name) => !name.startsWith('@types/')),
  );
