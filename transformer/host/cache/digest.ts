import { createHash } from 'node:crypto';

export function digestOf(...parts: string[]): string {
  return createHash('sha1').update(parts.join('\0')).digest('hex');
}
