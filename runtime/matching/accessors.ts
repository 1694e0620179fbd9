// What an instance tells of its state besides its fields: getters, and methods such as toJSON.
import { inspect, NO_EVIDENCE } from './inspection';
import { builtInName, chainOf, isRoot, ownValue, prototypeOf } from './kinds';
import { isObject } from './matcher';

const { getOwnPropertyDescriptor, getOwnPropertyNames, is, keys } = Object;
const METHODS = ['toJSON', 'valueOf', 'toString'];

/** A public getter, or a method that takes no arguments. */
export interface Accessor {
  readonly name: string;
  readonly isMethod: boolean;
}

/** What a class has that neither `Object` nor another built-in class gave it. */
interface Members {
  readonly getters: readonly Accessor[];
  readonly methods: readonly Accessor[];
  readonly hasEquals: boolean;
}

const membersByPrototype = new WeakMap<object, Members>();

export function membersOf(value: object): Members {
  const prototype = prototypeOf(value) as object;
  let members = membersByPrototype.get(prototype);
  if (!members) membersByPrototype.set(prototype, (members = findMembers(prototype)));
  return members;
}

function findMembers(prototype: object): Members {
  const chain = chainOf(prototype).filter((link) => !isRoot(link) && !builtInName(link));
  const has = (name: string): boolean =>
    chain.some((link) => typeof ownValue(link, name) === 'function');
  return {
    getters: [...new Set(chain.flatMap(getterNames))].map(getter),
    methods: METHODS.filter(has).map((name) => ({ name, isMethod: true })),
    hasEquals: has('equals'),
  };
}

function getterNames(owner: object): string[] {
  return getOwnPropertyNames(owner).filter(
    (name) => getOwnPropertyDescriptor(owner, name)?.get !== undefined,
  );
}

function getter(name: string): Accessor {
  return { name, isMethod: false };
}

/** The getters of `value` that are not among its fields. */
export function gettersOf(value: object): readonly Accessor[] {
  const { getters } = membersOf(value);
  const fields = keys(value);
  if (getOwnPropertyNames(value).length === fields.length) return getters;
  return [
    ...getters,
    ...getterNames(value)
      .filter((name) => !fields.includes(name))
      .map(getter),
  ];
}

export function read(value: object, { name, isMethod }: Accessor): unknown {
  const members = value as Record<string, () => unknown>;
  return inspect(() => (isMethod ? members[name]?.() : members[name]));
}

/**
 * Reads all of `accessors`, which also fills any field that they use as a cache. One that changes
 * a field on every read, as a counter does, gives no evidence, and the field is put back.
 */
export function readAll(value: object, accessors: readonly Accessor[]): unknown[] {
  if (accessors.length === 0) return [];
  const original = fieldsOf(value);
  const results = accessors.map((accessor) => read(value, accessor));
  if (changedFields(value, original).length === 0) return results;

  accessors.forEach((accessor, index) => {
    const before = fieldsOf(value);
    read(value, accessor);
    for (const name of changedFields(value, before)) {
      results[index] = NO_EVIDENCE;
      if (original.has(name)) Reflect.set(value, name, original.get(name));
      else Reflect.deleteProperty(value, name);
    }
  });
  return results;
}

function fieldsOf(value: object): Map<string, unknown> {
  const fields = new Map<string, unknown>();
  for (const name of keys(value)) fields.set(name, ownValue(value, name));
  return fields;
}

function changedFields(value: object, before: ReadonlyMap<string, unknown>): string[] {
  return keys(value).filter((name) => !is(ownValue(value, name), before.get(name)));
}

/** The string or number that an instance gives for itself, by the first of `methods` that does. */
export function ownText(
  value: object,
  methods = ['toString', 'toJSON', 'valueOf'],
): string | undefined {
  for (const name of methods) {
    const method = membersOf(value).methods.find((each) => each.name === name);
    const result = method && read(value, method);
    if (isObject(result) || result === NO_EVIDENCE || result === undefined || result === null) {
      continue;
    }
    const text = (result as string | number).toString();
    if (text !== '' && !text.startsWith('[object ')) return text;
  }
  return undefined;
}

/** Whether the class stands for one value, so that its own text says more than its fields. */
export function isValueClass(value: object): boolean {
  return membersOf(value).hasEquals || ownText(value, ['toJSON', 'valueOf']) !== undefined;
}
