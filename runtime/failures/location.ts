import { registry } from '../lifetime/registry';

/**
 * A function whose caller is the user's code. Stack traces are cut off above it, so it must not
 * end in a tail call, for which Bun drops its frame.
 */
export type Boundary = (...args: never) => unknown;

/** A captured call site. V8 formats `stack` only when it is read, which keeps capturing cheap. */
export interface Site {
  stack?: string;
}

// Globals are slow to read inside Jest's sandbox.
const RealmError = Error;

/** The caller's site for a failure to show, unless source lines are turned off. */
export function captureSite(boundary: Boundary): Site | undefined {
  return registry.locations ? siteOf(boundary) : undefined;
}

/** The caller's site even with source lines turned off, for when behaviour depends on it. */
export function siteOf(boundary: Boundary): Site {
  const site: Site = {};
  const limit = RealmError.stackTraceLimit;
  RealmError.stackTraceLimit = 1;
  RealmError.captureStackTrace(site, boundary);
  RealmError.stackTraceLimit = limit;
  return site;
}

/**
 * Makes a boundary that hands `body` its caller's site. V8 decodes every frame above the user's
 * before it skips it, so this is cheaper than calling `captureSite` further in.
 */
export function withSite<Result>(
  body: (receiver: unknown, args: unknown[], boundary: Boundary, site?: Site) => Result,
): (this: unknown, ...args: unknown[]) => Result {
  return function boundary(...args) {
    if (!registry.locations) return body(this, args, boundary);
    const site: Site = {};
    const limit = RealmError.stackTraceLimit;
    RealmError.stackTraceLimit = 1;
    RealmError.captureStackTrace(site, boundary);
    RealmError.stackTraceLimit = limit;
    return body(this, args, boundary, site);
  };
}

/** The `at …` lines of a stack trace. */
export function framesOf(site: Site | undefined): string[] {
  const lines = typeof site?.stack === 'string' ? site.stack.split('\n') : [];
  return lines.slice(lines.findLastIndex((line) => !/^\s+at /.test(line)) + 1);
}

/** Replaces the `at …` lines of an error's stack trace. */
export function setFrames(error: Error, frames: readonly string[]): void {
  error.stack = [`${error.name}: ${error.message}`, ...frames].join('\n');
}

/** Adds a paragraph to an error's message, in its stack trace too. */
export function appendToMessage(error: Error, paragraph: string): void {
  const frames = framesOf(error);
  error.message += `\n\n${paragraph}`;
  setFrames(error, frames);
}

/** `test/signup.test.ts:14` for the first frame that has a file, relative to the working folder. */
export function locationOf(site: Site | undefined): string | undefined {
  for (const frame of framesOf(site)) {
    const [, file, line] = /^\s+at (?:[^/\\]*? \()?(?:async )?(.+):(\d+):\d+\)?$/.exec(frame) ?? [];
    if (file !== undefined && !file.startsWith('node:')) return `${shorten(file)}:${line}`;
  }
  return undefined;
}

function shorten(file: string): string {
  const path = file.startsWith('file://')
    ? decodeURIComponent(file.replace(/^file:\/\/(\/(?=\w:))?/, '').replace(/\?.*/, ''))
    : file;
  const folder = `${process.cwd().replaceAll('\\', '/')}/`;
  const portable = path.replaceAll('\\', '/');
  return portable.startsWith(folder) ? portable.slice(folder.length) : portable;
}
