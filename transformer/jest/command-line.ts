// Jest tells a preset and a resolver next to nothing, so they go by its command line.
import { parseArgs } from 'node:util';

export function flags(): Record<string, unknown> {
  const text = { type: 'string' } as const;
  const options = { rootDir: text, config: { ...text, short: 'c' } };
  return parseArgs({ options, strict: false }).values;
}

export function isWatching(): boolean {
  const values = flags();
  return String(values['watch'] ?? values['watchAll'] ?? values['watch-all']) === 'true';
}

export const usesCache = (): boolean => !flags()['no-cache'] && flags()['cache'] !== 'false';
