// Emitters, event targets, streams and observables: two fresh ones look alike, yet are not the same.
import { enumerableSymbols } from './contents';
import { chainOf, ownValue, prototypeOf } from './kinds';

const words = (text: string): Set<string> => new Set(text.split(/\s+/));

const EMITTER_FIELDS = `_events _eventsCount _maxListeners domain _listeners _callbacks`;
const STREAM_STATE = ['_readableState', '_writableState', '_transformState'];
const STREAM_FIELDS = `${STREAM_STATE.join(' ')} allowHalfOpen readable writable`;
const OBSERVABLE_FIELDS = `source destination closed observers currentObservers isStopped hasError
  thrownError _value _hasValue _isComplete _buffer _bufferSize _windowTime _infiniteTimeWindow
  _timestampProvider _subject _refCount _connection __isAsync destroyRef pendingTasks`;
const BASE_SYMBOLS = words(`kCapture shapeMode kCallback kEvents kHandlers impl
  events.maxEventTargetListeners events.maxEventTargetListenersWarned`);

interface Family {
  readonly name: string;
  /** The methods that tell it. */
  readonly methods: readonly string[];
  /** The fields that its usual base classes have. */
  readonly fields: ReadonlySet<string>;
}

const FAMILIES: readonly Family[] = [
  {
    name: 'streams',
    methods: ['on', 'emit', 'pipe'],
    fields: words(`${EMITTER_FIELDS} ${STREAM_FIELDS}`),
  },
  { name: 'emitters', methods: ['on', 'emit'], fields: words(EMITTER_FIELDS) },
  { name: 'event targets', methods: ['addEventListener', 'dispatchEvent'], fields: new Set() },
  { name: 'observables', methods: ['subscribe', 'pipe'], fields: words(OBSERVABLE_FIELDS) },
];

const familiesByPrototype = new WeakMap<object, Family | null>();

function fits({ methods }: Family, prototype: object | null): boolean {
  const chain = chainOf(prototype);
  return methods.every((name) => chain.some((link) => typeof ownValue(link, name) === 'function'));
}

/** Which sort of event source an instance is, if any. */
export function familyOf(value: object): Family | undefined {
  const prototype = prototypeOf(value) as object;
  let family = familiesByPrototype.get(prototype);
  if (family === undefined) {
    family = FAMILIES.find((each) => fits(each, prototype)) ?? null;
    familiesByPrototype.set(prototype, family);
  }
  return family ?? undefined;
}

/** The fields in which a user's subclass keeps data of its own. */
export function addedData(value: object, family: Family): string[] {
  const isSubclass = fits(family, prototypeOf(prototypeOf(value) as object));
  // Node's sockets, servers and file streams are subclasses too, but keep state under symbols.
  const isPlatform = enumerableSymbols(value).some(
    (key) => !BASE_SYMBOLS.has(key.description ?? ''),
  );
  if (!isSubclass || isPlatform) return [];
  return Object.keys(value).filter((name) => {
    const type = typeof ownValue(value, name);
    const isConstant = /^[A-Z_]+$/.test(name);
    return !family.fields.has(name) && !isConstant && type !== 'function' && type !== 'undefined';
  });
}

/** Leaves out symbol keys and a stream's state, which hold closures. Its getters tell the state. */
export function comparableFields(value: object): string[] {
  return Object.keys(value).filter((name) => !STREAM_STATE.includes(name));
}
