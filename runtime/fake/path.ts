import { isShortIdentifier } from '../matching/text';

/** Where a value stands in a fake. Text is made from it only when something fails. */
export interface FakePath {
  readonly parent?: FakePath;
  /** A property's key, an element's position or a Map's key. At the root, the type's name. */
  readonly key: string | symbol | number | { readonly inMap: unknown };
}

/** As `fake<Request>().socket.destroy`. */
export function describePath({ parent, key }: FakePath): string {
  if (!parent) return `fake<${key as string}>()`;
  if (typeof key === 'object') return `${describePath(parent)}.get(…)`;
  return describePath(parent) + (isName(key) ? `.${key}` : `[${keyText(key)}]`);
}

/** The call that would put `value` there, as `fake({ socket: { destroy: value } })`. */
export function callGiving({ parent, key }: FakePath, value: string): string {
  if (!parent) return `fake(${value})`;
  if (typeof key === 'object') return callGiving(parent, `new Map([[…, ${value}]])`);
  if (typeof key === 'number') return callGiving(parent, `[${key > 0 ? '…, ' : ''}${value}]`);
  const name = typeof key === 'symbol' ? `[${keyText(key)}]` : isName(key) ? key : keyText(key);
  return callGiving(parent, `{ ${name}: ${value} }`);
}

function isName(key: PropertyKey): key is string {
  return typeof key === 'string' && isShortIdentifier(key);
}

function keyText(key: PropertyKey): string {
  return typeof key === 'symbol' ? String(key.description) : JSON.stringify(key);
}
