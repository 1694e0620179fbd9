// What the source text of a class tells without running it.
import { builtInName, chainOf, dataValue, isObjectPrototype, prototypeOf } from './kinds';

/** A `#field`, a WeakMap in its place, or a compiler's helper for either. */
const PRIVATE = String.raw`(?:\.#[\w$]+|\.(?:get|set|add)\(\s*this\s*[,)]|private\w*(?:\.\w+)?\)?\((?:[\w$]+,\s*)?this\b[^()]*\))`;
const INSIDE_PRIVATE = String.raw`${PRIVATE}(?:[?!]?\.[\w$]+)*\??`;
const USES_PRIVATE = new RegExp(PRIVATE, 'i');
const TAKES = new RegExp(String.raw`${INSIDE_PRIVATE}\.(?:shift|pop|splice|next)\(`, 'i');
const ADDS = new RegExp(String.raw`${INSIDE_PRIVATE}\.(?:push|unshift|add)\(`, 'i');
const COUNTS = /return\b[^;\n]*(?:(?:\+\+|--)this\.#|this\.#[\w$]+\s*(?:\+\+|--|[+-]=))/;
const RETURNS_THIS = /\breturn this[ \t]*(?:[;}\r\n])/;
const DELEGATES = /\breturn this\.([\w$]+)\([^()]*\)[ \t]*[;}\r\n]/g;
/** Passing `this` on may hide state, as in a WeakMap look-up. So may native code. */
const HANDS_ON_THIS = /\bthis\b(?!\s*(?:\??\.|\[))|\[native code\]/;

interface ClassSource {
  readonly text: string;
  readonly usesPrivateState: boolean;
  /** Whether its code can reach state that is not in a property. */
  readonly mayHideState: boolean;
  readonly usesUpState: boolean;
}

const sourcesByPrototype = new WeakMap<object, ClassSource>();

export function functionSourceOf(code: unknown): string {
  return typeof code === 'function' ? Function.prototype.toString.call(code) : '';
}

/** The source of a member of `owner`, and of the methods whose results it passes on. */
export function sourceWithDelegates(owner: object, member: unknown): string {
  const sources = new Set([functionSourceOf(member)]);
  for (const source of sources) {
    for (const [, name] of source.matchAll(DELEGATES)) {
      sources.add(functionSourceOf(dataValue(owner, name as string)));
    }
  }
  return [...sources].join('\n');
}

/** The source of an instance's class and of its base classes, but for built-in ones. */
export function classSourceOf(value: object): ClassSource {
  const prototype = prototypeOf(value) as object;
  let source = sourcesByPrototype.get(prototype);
  if (!source) {
    const links = chainOf(prototype).filter(
      (link) => !isObjectPrototype(link) && !builtInName(link),
    );
    const text = links.flatMap(memberSources).join('\n');
    const isPrivate = usesPrivateState(text);
    source = {
      text,
      usesPrivateState: isPrivate,
      mayHideState: isPrivate || HANDS_ON_THIS.test(text.split(RETURNS_THIS).join(';')),
      usesUpState: TAKES.test(text),
    };
    sourcesByPrototype.set(prototype, source);
  }
  return source;
}

function memberSources(prototype: object): string[] {
  return Reflect.ownKeys(prototype).map((key) => {
    const member = Reflect.getOwnPropertyDescriptor(prototype, key);
    return functionSourceOf(member?.get ?? member?.value);
  });
}

export function usesPrivateState(source: string): boolean {
  return USES_PRIVATE.test(source);
}

/**
 * Whether the code consumes a private collection or changes a private counter, which cannot be
 * undone.
 */
export function usesUpState(source: string): boolean {
  return TAKES.test(source) || COUNTS.test(source);
}

/** Whether a method adds to its object, as the `equals` of a query builder does. */
export function addsToReceiver(source: string): boolean {
  return RETURNS_THIS.test(source) || ADDS.test(source);
}

/** Whether the class of `owner` makes this function, so that each instance has its own. */
export function isClosureOf(owner: object, value: unknown): boolean {
  if (typeof value !== 'function') return false;
  const bound = /^bound (.+)/.exec(value.name)?.[1];
  return classSourceOf(owner).text.includes(
    bound ? `.${bound}.bind(this)` : functionSourceOf(value),
  );
}
