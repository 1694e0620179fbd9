import { posix } from 'node:path';
import { absolute, relativePath } from '../../disk/paths';
import { type Config, findConfig } from '../../host/config';
import type { Workspace } from '../../host/workspace';

/** A traitmock-env.d.ts, present or planned, and the project whose mocks it declares. */
export interface EnvFile {
  readonly fileName: string;
  readonly config: Config;
}

/** The file names its tsconfig, unless that is the nearest tsconfig.json. */
export function ownerOf(workspace: Workspace, fileName: string): Config {
  const { disk } = workspace;
  const folder = posix.dirname(fileName);
  const line = /^\/\/ Project: (.+)$/m.exec(disk.readFile(fileName) ?? '')?.[1];
  const named = line?.replace(/%0[AD]|%E2%80%A[89]/g, decodeURIComponent);
  if (named && disk.fileExists(absolute(folder, named))) {
    return workspace.configAt(absolute(folder, named));
  }
  const nearest = findConfig(folder, disk);
  if (!nearest) {
    const { main } = workspace;
    return !main.path && main.folder === folder ? main : workspace.defaultConfig(folder);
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
  // A line break would end the comment.
  const named = relativePath(folder, path).replace(/[\n\r\u2028\u2029]/g, encodeURIComponent);
  return text.replace('\n', () => `\n// Project: ${named}\n`);
}
