export const NAMED_FIELDS = ['query', 'headers', 'cookies', 'form'] as const;

/** A part of a request that holds values by name. */
export type NamedField = (typeof NAMED_FIELDS)[number];

/** Names and values in turn. There are few, so a scan beats building a Map for each request. */
export type Pairs<Value = string> = readonly (string | Value)[];

export function valuesOf<Value>(pairs: Pairs<Value>, name: string): Value[] | undefined {
  let values: Value[] | undefined;
  for (let index = 0; index < pairs.length; index += 2) {
    if (pairs[index] === name) (values ??= []).push(pairs[index + 1] as Value);
  }
  return values;
}

/** The values of one name as users see them: a header's joined, and other repeats as an array. */
export function asOne(field: NamedField, name: string, values: readonly unknown[]): unknown {
  if (values.length === 1) return values[0];
  return field === 'headers' ? values.join(`${separatorOf(name)} `) : [...values];
}

export function splitHeader(name: string, lines: readonly string[]): string[] {
  return lines.flatMap((line) => line.split(separatorOf(name))).map((part) => part.trim());
}

export function recordOf(field: NamedField, pairs: Pairs<unknown>): Record<string, unknown> {
  const byName = new Map<string, unknown[]>();
  for (let index = 0; index < pairs.length; index += 2) {
    const [name, value] = [pairs[index] as string, pairs[index + 1]];
    if (!byName.get(name)?.push(value)) byName.set(name, [value]);
  }
  return Object.fromEntries(
    [...byName].map(([name, values]) => [name, asOne(field, name, values)]),
  );
}

function separatorOf(header: string): string {
  return header === 'cookie' ? ';' : ',';
}
