import { createHash } from 'node:crypto';

export function digestOf(...parts: string[] | [Buffer]): string {
  const [first] = parts;
  const content = typeof first === 'object' ? first : parts.join('\0');
  return createHash('sha1').update(content).digest('hex');
}
