// Jest tells a preset and a resolver next to nothing, so they go by its command line.
import { parseArgs } from 'node:util';

function parse(): { values: Record<string, unknown>; positionals: string[] } {
  const text = { type: 'string' } as const;
  const options = {
    rootDir: text,
    config: { ...text, short: 'c' },
    maxWorkers: { ...text, short: 'w' },
  };
  return parseArgs({ options, strict: false });
}

export const flags = (): Record<string, unknown> => parse().values;

/** A guess, which may decide only how work is scheduled. */
export function runsAllTests(): boolean {
  const { values, positionals } = parse();
  const narrowing = /^([of]$|only-?(changed|failures)|last-?commit|changed|test-?path-?pattern)/i;
  return positionals.length === 0 && !Object.keys(values).some((name) => narrowing.test(name));
}

export function isWatching(): boolean {
  const values = flags();
  return String(values['watch'] ?? values['watchAll'] ?? values['watch-all']) === 'true';
}

export const usesCache = (): boolean => !flags()['no-cache'] && flags()['cache'] !== 'false';
