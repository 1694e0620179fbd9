// Jest leaves `import type` out when it picks the tests related to an edit. A mock is built from
// types, so those imports count too.
type Extract = (code: string) => Iterable<string>;

export function extract(code: string, _file: string, extractByDefault: Extract): Iterable<string> {
  return extractByDefault(code.replace(/\b(import|export)\s+type\b/g, '$1'));
}

export const getCacheKey = (): string => 'traitmock: type imports';
