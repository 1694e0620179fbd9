import type * as TS from 'typescript';
import { NativeLimitError } from '../../checker/native/remote';
import { absolute } from '../../disk/paths';
import type { ObservedDisk } from '../cache/observed-disk';
import { type Config, type ConfigSource, folderOf, HARMLESS_CONFIG_ERRORS } from '../config';
import { findNative, type NativeInstall, removedOptionIn, reportIfRequired } from './install';
import { attemptObserved } from './observed-process';

/** A tsconfig as the project's own TypeScript 7 reads it. */
export interface NativeConfig {
  readonly install: NativeInstall;
  readonly parsed: TS.ParsedCommandLine;
}

const PRESERVE_JSX = 1 as TS.JsxEmit.Preserve;

/** Nothing where the bundled compiler is to read it, as it must to explain an error. */
export function loadNativeConfig(disk: ObservedDisk, from: ConfigSource): NativeConfig | undefined {
  const folder = folderOf(from);
  const install = findNative(folder, disk);
  if (!install) return undefined;
  return attemptObserved(install, disk, (api) => {
    const configFileName = absolute(folder, 'tsconfig.json');
    const { options, fileNames, projectReferences, raw, errors } =
      from.path === undefined
        ? api.parseJsonConfigFileContent(from.json, { configFileName })
        : api.parseConfigFile(from.path);
    const error = errors?.find(({ code }) => !HARMLESS_CONFIG_ERRORS.has(code));
    if (error) throw new NativeLimitError(`the tsconfig has the error TS${error.code}`);
    const removed = removedOptionIn(options);
    if (removed) throw new NativeLimitError(`it no longer has ${removed}`);
    // The same defaults as on the bundled compiler.
    options.types ??= ['*'];
    options.jsx ??= PRESERVE_JSX;
    const parsed = { options, fileNames: fileNames ?? [], projectReferences, raw, errors: [] };
    return { install, parsed };
  })?.value;
}

/** A target's default library, which TypeScript 7 takes only by its parts. */
const DEFAULT_LIBRARY = /^lib(\.es6|\.es\w+\.full)?\.d\.ts$/;
const HOST_LIBRARIES = ['dom', 'webworker.importscripts', 'scripthost'];

/**
 * For a tsconfig that the bundled compiler has read and an adapter has changed. That compiler drops
 * a target or a library that is newer than it is, so their declarations are put back.
 * @param overrides The options that were given on top of the tsconfig.
 */
export function adaptedForNative(
  disk: ObservedDisk,
  { path, folder, parsed }: Config,
  adapted: TS.ParsedCommandLine,
  overrides: object = {},
): NativeConfig | undefined {
  const own = loadNativeConfig(disk, path ? { path } : { folder, json: {} });
  if (!own) return undefined;
  const removed = removedOptionIn(adapted.options);
  if (removed) return void reportIfRequired(own.install, `it no longer has ${removed}`);

  const { lib, target } = own.parsed.options;
  const edition = editionOf(parsed.options.target ?? target ?? adapted.options.target);
  const defaults = [edition, ...HOST_LIBRARIES].map((name) => `lib.${name}.d.ts`);
  const libraries = [
    ...('lib' in overrides ? [] : (lib ?? defaults)),
    ...(adapted.options.lib ?? []).filter((name) => !DEFAULT_LIBRARY.test(name)),
  ];
  const options = { ...adapted.options, lib: libraries };
  return { install: own.install, parsed: { ...adapted, options } };
}

/** `ScriptTarget` counts the editions from 2, which is ES2015, and has 99 for the next. */
function editionOf(target = 99): string {
  return target < 99 ? `es${2013 + Math.max(target, 2)}` : 'esnext';
}
