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

/** `ScriptTarget` counts the editions of JavaScript: 2 is ES2015. */
const YEAR_OF_TARGET_0 = 2013;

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
  const isNewer = target !== undefined && parsed.options.target === undefined;
  const ofTarget = isNewer ? [`lib.es${YEAR_OF_TARGET_0 + target}.full.d.ts`] : [];
  const added = 'lib' in overrides ? [] : (lib ?? ofTarget);
  const options = { ...adapted.options, lib: [...(adapted.options.lib ?? []), ...added] };
  return { install: own.install, parsed: { ...adapted, options } };
}
