import { readFileSync } from 'node:fs';
import { absolute, foldersUpFrom, shown } from '../../disk/paths';
import { installedVersion, readText, statsOf, withoutBom } from '../../disk/read';
import { ConfigFile } from './editing/config-file';
import { Scripts } from './scripts';
import type { Tsconfigs } from './tsconfigs';

export interface PackageJson {
  readonly type?: string;
  readonly packageManager?: string;
  readonly dependencies?: Record<string, string>;
  readonly devDependencies?: Record<string, string>;
  readonly [key: string]: unknown;
}

/** One run of `init`: what it knows of the package, and the edits and messages that it plans. */
export class SetUp {
  /** New texts by path, each with what has changed. */
  readonly edits = new Map<string, { text: string; descriptions: string[] }>();
  /** Steps that are left to the user. */
  readonly manualSteps: string[] = [];
  private readonly wanted = new Set<string>();

  constructor(
    readonly folder: string,
    readonly manifest: PackageJson,
    readonly tsconfigs: Tsconfigs,
  ) {}

  /** With the edits so far. */
  get scripts(): Scripts {
    const edited = this.edits.get(absolute(this.folder, 'package.json'))?.text;
    const manifest = edited ? (JSON.parse(withoutBom(edited)) as PackageJson) : this.manifest;
    return new Scripts(manifest.scripts);
  }

  /** The first of these files that exists. */
  existing(...names: string[]): string | undefined {
    return names.find((name) => statsOf(absolute(this.folder, name))?.isFile());
  }

  /** The text with the edits so far. A byte order mark is kept. */
  read(name: string): string | undefined {
    const path = absolute(this.folder, name);
    return this.edits.get(path)?.text ?? (this.existing(name) && readFileSync(path, 'utf8'));
  }

  open(name: string): ConfigFile {
    return new ConfigFile(name, this.read(name) ?? '');
  }

  write(name: string, text: string, description: string): void {
    const path = absolute(this.folder, name);
    const descriptions = [...(this.edits.get(path)?.descriptions ?? []), description];
    this.edits.set(path, { text, descriptions });
  }

  /** Makes all of an edit or none. In the second case the user is told what to do instead. */
  edit(name: string, change: (file: ConfigFile) => boolean, done: string, byHand: string): boolean {
    const file = this.open(name);
    // Bytes that are not UTF-8 would not survive being written back.
    const isDone = !file.text.includes('\ufffd') && change(file);
    if (isDone) this.write(name, file.text, done);
    else this.leave(name, byHand);
    return isDone;
  }

  /** Leaves an edit to the user. */
  leave(name: string, instruction: string): void {
    this.manualSteps.push(`In ${shown(absolute(this.folder, name))}, ${instruction}`);
  }

  declares(name: string): string | undefined {
    return this.manifest.devDependencies?.[name] ?? this.manifest.dependencies?.[name];
  }

  /** The installed version, or else the lowest that package.json allows. */
  versionOf(name: string): string | undefined {
    return (
      installedVersion(name, this.folder) ?? /\d+(\.\d+)*/.exec(this.declares(name) ?? '')?.[0]
    );
  }

  majorOf(name: string): number {
    return parseInt(this.versionOf(name) ?? '');
  }

  has(name: string): boolean {
    return (this.declares(name) ?? installedVersion(name, this.folder)) !== undefined;
  }

  /** Asks for a package unless it is there. `range` is for those whose latest would not do. */
  need(name: string, range?: string): void {
    if (!this.has(name)) this.install(range ? `${name}@${range}` : name);
  }

  install(specifier: string): void {
    this.wanted.add(specifier);
  }

  get steps(): string[] {
    const install = `Run: ${this.installCommand()} ${[...this.wanted].join(' ')}`;
    return [...new Set(this.wanted.size === 0 ? this.manualSteps : [install, ...this.manualSteps])];
  }

  private installCommand(): string {
    const named = /^(pnpm|yarn|bun)@/.exec(this.manifest.packageManager ?? '')?.[1];
    const locks = {
      'package-lock.json': 'npm',
      'pnpm-lock.yaml': 'pnpm',
      'yarn.lock': 'yarn',
      'bun.lock': 'bun',
      'bun.lockb': 'bun',
    };
    const [found] = foldersUpFrom(this.folder).flatMap((folder) =>
      Object.entries(locks).filter(([lock]) => statsOf(absolute(folder, lock))),
    );
    const manager = named ?? found?.[1] ?? 'npm';
    return `${manager} ${manager === 'npm' ? 'install' : 'add'} -D`;
  }
}

export function readManifest(folder: string): PackageJson | string {
  const path = absolute(folder, 'package.json');
  try {
    const manifest: unknown = JSON.parse(readText(path) ?? '');
    if (manifest instanceof Object && !Array.isArray(manifest)) return manifest as PackageJson;
    return `${shown(path)} does not hold an object. Correct it first.`;
  } catch (error) {
    return `${shown(path)} is not valid JSON. Correct it first: ${(error as Error).message}`;
  }
}
