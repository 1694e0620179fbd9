import { attempt } from './attempt';
import { kindOf, type ObjectKind } from './kinds';
import { isObject } from './matcher';

const { is } = Object;
const { defineProperty, deleteProperty, getOwnPropertyDescriptor, ownKeys } = Reflect;

/** A snapshot is taken for each read of a getter, so it covers only what lies this near. */
const MAX_DEPTH = 3;
const MAX_OBJECTS = 100;
const MAX_ITEMS = 10_000;
const SAVES: Partial<Record<ObjectKind, readonly Save[]>> = {
  plain: [saveFields],
  instance: [saveFields],
  Error: [saveFields],
  Date: [saveFields],
  array: [saveElements],
  Map: [saveFields, saveEntries],
  Set: [saveFields, saveEntries],
};

/** Puts back what was saved. If anything had changed, it returns how to make the change again. */
type Undo = () => (() => void) | undefined;
type VisitPart = (part: unknown) => void;
type Save = (value: never, visit?: VisitPart) => SavedState | undefined;

interface SavedState {
  hasChanged(): boolean;
  putBack(): void;
}

/** Saves the properties of `roots`, and the content of the objects and collections near them. */
export function snapshot(roots: readonly object[]): Undo {
  const depths = new Map(roots.map((root) => [root, 0]));
  const all: { save: Save; value: object; saved: SavedState }[] = [];
  for (const [value, depth] of depths) {
    const visit: VisitPart = (part) => {
      if (depth === MAX_DEPTH || depths.size >= MAX_OBJECTS) return;
      if (isObject(part) && !depths.has(part)) depths.set(part, depth + 1);
    };
    // What cannot be read, such as a revoked proxy, cannot be changed either.
    attempt(() => {
      for (const save of SAVES[kindOf(value)] ?? []) {
        const saved = save(value as never, visit);
        if (saved) all.push({ save, value, saved });
      }
    });
  }
  return () => {
    const changed = all.filter(({ saved }) => saved.hasChanged());
    if (changed.length === 0) return undefined;
    const changes = changed.map(({ save, value }) => save(value as never));
    for (const { saved } of changed) saved.putBack();
    return () => changes.forEach((change) => change?.putBack());
  };
}

function saveFields(owner: object, visit?: VisitPart): SavedState | undefined {
  const keys = ownKeys(owner);
  if (keys.length > MAX_ITEMS) return undefined;
  const properties = keys.map((key) => getOwnPropertyDescriptor(owner, key) as PropertyDescriptor);
  for (const property of properties) visit?.(property.value);
  const isKept = (key: PropertyKey, index: number): boolean => {
    const [before, now] = [properties[index], getOwnPropertyDescriptor(owner, key)];
    return is(before?.value, now?.value) && before?.get === now?.get;
  };
  return {
    hasChanged: () => !areSame(keys, ownKeys(owner)) || !keys.every(isKept),
    putBack() {
      for (const key of ownKeys(owner)) if (!keys.includes(key)) deleteProperty(owner, key);
      keys.forEach((key, index) => defineProperty(owner, key, properties[index] as object));
    },
  };
}

function saveElements(items: unknown[], visit?: VisitPart): SavedState | undefined {
  if (items.length > MAX_ITEMS) return undefined;
  const saved = Array.from(items);
  if (visit) saved.forEach(visit);
  return {
    hasChanged: () => !areSame(saved, items),
    putBack() {
      Object.assign(items, saved).length = saved.length;
    },
  };
}

function saveEntries(collection: Map<unknown, unknown>, visit?: VisitPart): SavedState | undefined {
  const isMap = kindOf(collection) === 'Map';
  // A subclass's own methods are not run. A Set's entries hold each element twice.
  const methods = (isMap ? Map : Set).prototype as Map<unknown, unknown>;
  if (Reflect.get(methods, 'size', collection) > MAX_ITEMS) return undefined;
  const content = (): unknown[] => [...methods.entries.call(collection)].flat();
  const saved = content();
  if (visit) saved.forEach(visit);
  return {
    hasChanged: () => !areSame(saved, content()),
    putBack() {
      methods.clear.call(collection);
      for (let index = 0; index < saved.length; index += 2) {
        if (isMap) methods.set.call(collection, saved[index], saved[index + 1]);
        else Set.prototype.add.call(collection, saved[index]);
      }
    },
  };
}

function areSame(one: readonly unknown[], other: readonly unknown[]): boolean {
  return one.length === other.length && one.every((item, index) => is(item, other[index]));
}
