// Finds and reads an instance's getters, and methods such as toJSON, which may show hidden state.
import { addsToReceiver, sourceWithDelegates, usesUpState } from './class-source';
import { inspect, NO_EVIDENCE } from './inspection';
import { builtInName, chainOf, isObjectPrototype, prototypeOf } from './kinds';
import { isObject } from './matcher';
import { quoteClipped } from './text';

const { getOwnPropertyDescriptor, getOwnPropertyNames, keys } = Object;
const METHODS = ['toJSON', 'valueOf', 'toString'];
const INVISIBLE = /[\p{Cc}\p{Cf}]/u;

/** A public getter, or a method that takes no arguments. */
export interface Accessor {
  readonly name: string;
  readonly isMethod: boolean;
}

/** What a class has that neither `Object` nor another built-in class gave it, and is safe to run. */
interface ClassAccessors {
  readonly getters: readonly Accessor[];
  readonly methods: readonly Accessor[];
  readonly hasEquals: boolean;
}

const accessorsByPrototype = new WeakMap<object, ClassAccessors>();

export function classAccessorsOf(value: object): ClassAccessors {
  const prototype = prototypeOf(value) as object;
  let members = accessorsByPrototype.get(prototype);
  if (!members) accessorsByPrototype.set(prototype, (members = findAccessors(prototype)));
  return members;
}

function findAccessors(prototype: object): ClassAccessors {
  const chain = chainOf(prototype).filter((link) => !isObjectPrototype(link) && !builtInName(link));
  const nearest = (name: string): PropertyDescriptor | undefined =>
    chain.map((link) => getOwnPropertyDescriptor(link, name)).find(Boolean);
  const has = (name: string, isHarmful: (source: string) => boolean): boolean => {
    const source = sourceWithDelegates(prototype, nearest(name)?.value);
    return source !== '' && !isHarmful(source);
  };
  // A base class's getters come first, since those of a subclass tend to build on them.
  const names = [...new Set([...chain].reverse().flatMap((link) => getOwnPropertyNames(link)))];
  return {
    getters: names.filter((name) => isHarmlessGetter(prototype, nearest(name))).map(getter),
    methods: METHODS.filter((name) => has(name, usesUpState)).map((name) => ({
      name,
      isMethod: true,
    })),
    hasEquals: has('equals', addsToReceiver),
  };
}

function isHarmlessGetter(owner: object, property: { get?: unknown } | undefined): boolean {
  return property?.get !== undefined && !usesUpState(sourceWithDelegates(owner, property.get));
}

function getter(name: string): Accessor {
  return { name, isMethod: false };
}

/** The getters of `value` that are not among its fields. */
export function gettersOf(value: object): readonly Accessor[] {
  const { getters } = classAccessorsOf(value);
  const fields = keys(value);
  if (getOwnPropertyNames(value).length === fields.length) return getters;
  return [
    ...getters,
    ...getOwnPropertyNames(value)
      .filter(
        (name) =>
          !fields.includes(name) && isHarmlessGetter(value, getOwnPropertyDescriptor(value, name)),
      )
      .map(getter),
  ];
}

export function read(value: object, { name, isMethod }: Accessor): unknown {
  const members = value as Record<string, () => unknown>;
  return inspect([value], () => (isMethod ? members[name]?.() : members[name]));
}

/** The string or number that an instance gives for itself, by the first of `methods` that does. */
export function ownText(
  value: object,
  methods = ['toString', 'toJSON', 'valueOf'],
): string | undefined {
  for (const name of methods) {
    const method = classAccessorsOf(value).methods.find((each) => each.name === name);
    const result = method && read(value, method);
    if (isObject(result) || result === NO_EVIDENCE || result === undefined || result === null) {
      continue;
    }
    const text = (result as string | number).toString();
    if (text === '' || text.startsWith('[object ')) continue;
    return INVISIBLE.test(text) ? quoteClipped(text, 0, text.length) : text;
  }
  return undefined;
}

/** Whether the class stands for one value, so that its own text says more than its fields. */
export function isValueClass(value: object): boolean {
  return classAccessorsOf(value).hasEquals || ownText(value, ['toJSON', 'valueOf']) !== undefined;
}
