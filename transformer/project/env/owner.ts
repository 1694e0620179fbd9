import { posix } from 'node:path';
import { type Config, defaultConfig, findConfig } from '../config';
import { absolute, relativePath } from '../../disk/paths';
import { readText } from '../../disk/read';
import type { Workspace } from '../workspace';

/** A traitmock-env.d.ts, present or planned, and the project whose mocks it declares. */
export interface EnvFile {
  readonly fileName: string;
  readonly config: Config;
}

/** The file names its tsconfig, unless that is the nearest tsconfig.json. */
export function ownerOf(workspace: Workspace, fileName: string): Config {
  const { disk } = workspace;
  const folder = posix.dirname(fileName);
  const named = /^\/\/ Project: (.+)$/m.exec(readText(fileName) ?? '')?.[1];
  if (named && disk.fileExists(absolute(folder, named))) {
    return workspace.configAt(absolute(folder, named));
  }
  const nearest = findConfig(folder, disk);
  if (!nearest) {
    const { main } = workspace;
    return !main.path && main.folder === folder ? main : defaultConfig(folder, disk);
  }
  const config = workspace.configAt(nearest);
  if (config.selects(fileName)) return config;
  return workspace.withReferences(config).find((other) => other.selects(fileName)) ?? config;
}

/** `text` with the line that `ownerOf` reads, after the first. */
export function withOwner(workspace: Workspace, env: EnvFile, text: string): string {
  const folder = posix.dirname(env.fileName);
  const { path } = env.config;
  if (!path || path === findConfig(folder, workspace.disk)) return text;
  return text.replace('\n', () => `\n// Project: ${relativePath(folder, path)}\n`);
}
