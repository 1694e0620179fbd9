// Jest follows only the imports that run when it picks the tests related to an edit. A mock is built
// from types, so each import is listed again for the resolver to follow as the compiler does.
import { sep } from 'node:path';
import { BUILD } from '../host/cache/store';
import { scan } from '../host/imports/scan';

/** In watch mode, Jest passes on to a resolver only the names that have a separator. */
export const FOR_TYPES = `traitmock-types${sep}`;

type Extract = (code: string) => Iterable<string>;

export function extract(code: string, file: string, extractByDefault: Extract): Set<string> {
  const { references } = scan(file, code);
  const found = [...extractByDefault(code)].map((name) => ['import', name] as const);
  const all = [...found, ...references];
  return new Set(all.flatMap(([kind, name]) => [name, FOR_TYPES + JSON.stringify([kind, name])]));
}

export const getCacheKey = (): string => `traitmock ${BUILD}`;
