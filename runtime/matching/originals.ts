const ORIGINALS = Symbol.for('traitmock.originals');

/** What each copy was made from. Global, so that every copy of the runtime finds it. */
export const originals = ((globalThis as { [ORIGINALS]?: WeakMap<object, object> })[ORIGINALS] ??=
  new WeakMap<object, object>());
