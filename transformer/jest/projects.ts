import type { TsJestTransformerOptions } from 'ts-jest';
import { digestOf } from './cache/digest';
import type { JestConfig } from './compile/config-set';
import { Project } from './project';

// Jest makes a transformer for each test file, so what is worth keeping lives here.
const projects = new Map<string, Project>();
const ids = new WeakMap<object, { config: JestConfig; id: string }>();
let revision = 0;

export function projectFor(config: JestConfig, options: TsJestTransformerOptions): Project {
  const allOptions = (): TsJestTransformerOptions => ({
    ...(config.globals['ts-jest'] as object | undefined),
    ...options,
  });
  const known = ids.get(options);
  const id = known?.config === config ? known.id : identify(config, allOptions());
  ids.set(options, { config, id });

  const project = projects.get(id) ?? new Project(id, config, allOptions());
  projects.set(id, project);
  return project;
}

/** Forgets the projects whose files have changed. Returns a number that grows when one has. */
export function dropStaleProjects(): number {
  for (const [id, project] of projects) {
    if (project.isCurrent()) continue;
    project.release();
    projects.delete(id);
    revision += 1;
  }
  return revision;
}

function identify(config: JestConfig, options: TsJestTransformerOptions): string {
  const { rootDir, cwd, roots, testMatch, testRegex, testPathIgnorePatterns } = config;
  const { setupFiles, setupFilesAfterEnv } = config;
  const parts = [
    rootDir,
    cwd,
    roots,
    testMatch,
    testRegex,
    testPathIgnorePatterns,
    setupFiles,
    setupFilesAfterEnv,
    options,
  ];
  return digestOf(
    JSON.stringify(parts, (_key, value: unknown) =>
      value instanceof RegExp || typeof value === 'function' ? String(value) : value,
    ),
  );
}
