import { existsSync, readdirSync } from 'node:fs';
import { createProject, type Files, type Project } from '../support';

export const GREETER =
  '/** @mockable */\nexport interface Greeter { greet(name: string): string }\n';

export const tagged = (name: string) =>
  `/** @mockable */\nexport interface ${name} { run(): void }\n`;

/** A project with the packed traitmock and no TypeScript of its own, unless asked for. */
export const project = (files: Files, packages: string[] = []) =>
  createProject({ 'package.json': { name: 'consumer' }, ...files }, packages);

export const has = (where: Project, file: string) => existsSync(where.path(file));

/** The text of every file of the user's. */
export function snapshot(where: Project, folder = '.'): Record<string, string> {
  const entries = readdirSync(where.path(folder), { withFileTypes: true })
    .filter(({ name }) => name !== 'node_modules')
    .flatMap((entry): [string, string][] => {
      const path = folder === '.' ? entry.name : `${folder}/${entry.name}`;
      return entry.isDirectory()
        ? Object.entries(snapshot(where, path))
        : [[path, where.read(path)]];
    });
  return Object.fromEntries(entries);
}

export async function until(isSo: () => boolean): Promise<void> {
  for (const deadline = Date.now() + 120_000; !isSo();) {
    if (Date.now() > deadline) throw new Error(`It never came true that ${isSo}`);
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
}
