import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

export interface Tool {
  readonly folder: string;
  readonly version: string;
}

/** The packages that the preset runs on, as installed in the user's project. */
export interface Tools {
  readonly typescript: Tool;
  readonly tsPatch: Tool;
  readonly tsJest: Tool;
}

interface Manifest {
  readonly version: string;
  readonly dependencies?: Record<string, string>;
}

/** Why the preset cannot run on them, and the command that would mend it. */
export interface Misfit {
  readonly tools?: undefined;
  readonly causes: readonly string[];
  readonly fix: string;
  /** Someone has installed ts-patch, and so expects it to be used. */
  readonly hasTsPatch: boolean;
}

interface SetUpProblem {
  readonly cause: string;
  readonly install: string;
}

/** Finds the tools from the first of `folders` that has each. */
export function findTools(...folders: string[]): { readonly tools: Tools } | Misfit {
  // Under a strict layout such as pnpm's, they may be visible only as this package's peers.
  const paths = [...folders, __dirname];
  const typescript = locate('typescript', paths);
  const tsPatch = locate('ts-patch', paths);
  const tsJest = locate('ts-jest', paths);

  const problems = [
    checkTypeScript(typescript),
    checkTsPatch(tsPatch, typescript),
    checkMinimum('ts-jest', tsJest, 29, 4),
  ].filter((problem) => problem !== undefined);
  if (typescript && tsPatch && tsJest && problems.length === 0) {
    return { tools: { typescript, tsPatch, tsJest } };
  }
  return {
    causes: problems.map(({ cause }) => cause),
    fix: [installCommand(paths[0] ?? '.'), ...problems.map(({ install }) => install)].join(' '),
    hasTsPatch: tsPatch !== undefined,
  };
}

export const describeMisfit = (heading: string, { causes, fix }: Misfit): string =>
  [heading, ...causes.map((cause) => `  - ${cause}`), `Fix: ${fix}`].join('\n');

function locate(name: string, paths: string[]): Tool | undefined {
  try {
    const manifest = require.resolve(`${name}/package.json`, { paths });
    const { version, dependencies } = JSON.parse(readFileSync(manifest, 'utf8')) as Manifest;
    const folder = dirname(manifest);
    // @typescript/typescript6, which projects install beside TypeScript 7, only forwards to this.
    if (dependencies?.['@typescript/old']) return locate('@typescript/old', [folder]);
    return { folder, version };
  } catch {
    return undefined;
  }
}

function isAtLeast({ version }: Tool, major: number, minor = 0): boolean {
  const [actualMajor = 0, actualMinor = 0] = version.split('.').map(Number);
  return actualMajor > major || (actualMajor === major && actualMinor >= minor);
}

function checkMinimum(
  name: string,
  tool: Tool | undefined,
  major: number,
  minor: number,
  install = `${name}@${major}`,
): SetUpProblem | undefined {
  if (!tool) return { cause: `${name} is not installed.`, install };
  if (isAtLeast(tool, major, minor)) return undefined;
  return { cause: `${name} ${tool.version} is older than ${major}.${minor}.`, install };
}

function checkTypeScript(typescript: Tool | undefined): SetUpProblem | undefined {
  if (!typescript || !isAtLeast(typescript, 7)) {
    return checkMinimum('typescript', typescript, 5, 2, 'typescript@6');
  }
  return {
    cause: `typescript ${typescript.version} lacks the compiler API that ts-jest and ts-patch need.`,
    install: 'typescript@6',
  };
}

function checkTsPatch(tsPatch?: Tool, typescript?: Tool): SetUpProblem | undefined {
  const isFive = typescript && isAtLeast(typescript, 5, 2) && !isAtLeast(typescript, 6);
  if (!tsPatch || !isFive || !isAtLeast(tsPatch, 4)) {
    return checkMinimum('ts-patch', tsPatch, 3, 3);
  }
  return {
    cause: `ts-patch ${tsPatch.version} does not work with typescript ${typescript.version}.`,
    install: 'ts-patch@3',
  };
}

function installCommand(folder: string): string {
  if (existsSync(join(folder, 'pnpm-lock.yaml'))) return 'pnpm add -D';
  if (existsSync(join(folder, 'yarn.lock'))) return 'yarn add -D';
  const isTop = existsSync(join(folder, 'package-lock.json')) || dirname(folder) === folder;
  return isTop ? 'npm install -D' : installCommand(dirname(folder));
}
