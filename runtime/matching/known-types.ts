// Library classes that cannot be compared by their fields. They are detected by shape, not
// imported.
import { dataValue, ownValue, prototypeOf } from './kinds';

export interface KnownType {
  readonly fits: (value: object) => boolean;
  /** The value written out in full. Two that are written differently differ. */
  readonly text?: (value: never) => string;
  /** The properties that must agree besides. */
  readonly properties: (value: object) => readonly string[];
  readonly isImmutable?: true;
}

interface Luxon {
  toISO(): string | null;
  readonly invalidReason: string | null;
  readonly zoneName?: string;
}

const LUXON_MARKS = ['isLuxonDateTime', 'isLuxonDuration', 'isLuxonInterval'];
// The text rounds fractions of a second, and that of an Interval names no zone.
const LUXON_PROPERTIES = `locale outputCalendar numberingSystem conversionAccuracy ts start end
  years quarters months weeks days hours minutes seconds milliseconds`.split(/\s+/);

function hasMethod(value: object, name: string): boolean {
  return typeof dataValue(value, name) === 'function';
}

const temporal: KnownType = {
  fits(value) {
    const tag = dataValue(value, Symbol.toStringTag);
    return typeof tag === 'string' && tag.startsWith('Temporal.');
  },
  text: (value: { toString(): string }) => value.toString(),
  properties: Object.keys,
  isImmutable: true,
};

const luxon: KnownType = {
  fits: (value) =>
    LUXON_MARKS.some((mark) => ownValue(value, mark) === true) && hasMethod(value, 'toISO'),
  text(value: Luxon) {
    if (value.invalidReason) return `invalid: ${value.invalidReason}`;
    return `${value.toISO()}${value.zoneName ? `[${value.zoneName}]` : ''}`;
  },
  properties: () => LUXON_PROPERTIES,
  isImmutable: true,
};

/** Its fields remember the input that it was parsed from. */
const moment: KnownType = {
  fits: (value) => ownValue(value, '_isAMomentObject') === true && hasMethod(value, 'toISOString'),
  text: (value: { toISOString(keepOffset: true): string | null }) =>
    value.toISOString(true) ?? 'invalid',
  properties: () => [],
};

/** Only `input` is compared, because each command has its own middleware closures. */
const awsCommand: KnownType = {
  fits: (value) =>
    hasMethod(value, 'resolveMiddleware') &&
    Object.hasOwn(value, 'middlewareStack') &&
    Object.hasOwn(value, 'input'),
  properties: () => ['input'],
};

const typesByPrototype = new WeakMap<object, KnownType | null>();

export function knownTypeOf(value: object): KnownType | undefined {
  const prototype = prototypeOf(value) as object;
  let type = typesByPrototype.get(prototype);
  if (type === undefined) {
    type = [temporal, luxon, moment, awsCommand].find(({ fits }) => fits(value)) ?? null;
    typesByPrototype.set(prototype, type);
  }
  return type ?? undefined;
}
