// Emitters, event targets, streams and observables: two fresh ones look alike, yet are not the same.
import { functionSourceOf, usesPrivateState } from './class-source';
import { enumerableSymbols } from './contents';
import { chainOf, className, dataValue, kindOf, ownValue, prototypeOf } from './kinds';
import { isObject } from './matcher';

const words = (text: string): Set<string> => new Set(text.split(/\s+/));

const EMITTER_FIELDS = `_events _eventsCount _maxListeners domain _listeners _callbacks`;
const STREAM_STATE = ['_readableState', '_writableState', '_transformState'];
const STREAM_FIELDS = `${STREAM_STATE.join(' ')} allowHalfOpen readable writable`;
const OBSERVABLE_FIELDS = `source destination closed observers currentObservers isStopped hasError
  thrownError _value _hasValue _isComplete _buffer _bufferSize _windowTime _infiniteTimeWindow
  _timestampProvider _subject _refCount _connection __isAsync destroyRef pendingTasks`;
const BASE_SYMBOLS = words(`kCapture shapeMode kCallback kEvents kHandlers impl
  events.maxEventTargetListeners events.maxEventTargetListenersWarned`);
const READY_STATES = words('CONNECTING OPEN CLOSING CLOSED');
/** Base classes link to other objects under these names, and users keep data under them. */
const LINKS = words('source destination domain');
const LISTENERS = /listener|handler|callback|subscriber|subscription|observer/i;
/** Node's sockets, servers and the like have fields of their own, yet are not data. */
const NODE_CLASSES =
  words(`Socket Server Agent IncomingMessage OutgoingMessage ReadStream WriteStream
  ZlibBase LazyTransform Hash Hmac Sign Verify FSWatcher StatWatcher FileHandle Worker ChildProcess
  Interface InterfaceConstructor Http2Session Http2Stream Http2ServerRequest Http2ServerResponse`);

interface EventSourceKind {
  readonly name: string;
  /** The methods that identify it. The first adds a listener. */
  readonly methods: readonly string[];
  /** The fields that its usual base classes have. */
  readonly fields: ReadonlySet<string>;
}

const KINDS: readonly EventSourceKind[] = [
  {
    name: 'streams',
    methods: ['on', 'emit', 'pipe'],
    fields: words(`${EMITTER_FIELDS} ${STREAM_FIELDS}`),
  },
  { name: 'emitters', methods: ['on', 'emit'], fields: words(EMITTER_FIELDS) },
  { name: 'event targets', methods: ['addEventListener', 'dispatchEvent'], fields: new Set() },
  { name: 'observables', methods: ['subscribe', 'pipe'], fields: words(OBSERVABLE_FIELDS) },
];

const kindsByPrototype = new WeakMap<object, EventSourceKind | null>();

function fits({ methods }: EventSourceKind, prototype: object | null): boolean {
  const chain = chainOf(prototype);
  return methods.every((name) => chain.some((link) => typeof ownValue(link, name) === 'function'));
}

/** Which sort of event source an instance is, if any. */
export function eventSourceKindOf(value: object): EventSourceKind | undefined {
  const prototype = prototypeOf(value) as object;
  let sourceKind = kindsByPrototype.get(prototype);
  if (sourceKind === undefined) {
    sourceKind = KINDS.find((each) => fits(each, prototype)) ?? null;
    kindsByPrototype.set(prototype, sourceKind);
  }
  return sourceKind ?? undefined;
}

/** Whether an instance is more than an event source, and so is compared by its state. */
export function hasData(value: object, sourceKind: EventSourceKind): boolean {
  return addedData(value, sourceKind).length > 0 || showsPrivateData(value);
}

/** The fields in which a user's class keeps data of its own. */
export function addedData(value: object, sourceKind: EventSourceKind): (string | symbol)[] {
  if (isFromNode(value)) return [];
  const isSubclass = fits(sourceKind, prototypeOf(prototypeOf(value) as object));
  return comparableFields(value).filter((key) => {
    const field = ownValue(value, key);
    if (field === undefined || typeof field === 'function') return false;
    const name = typeof key === 'string' ? key : (key.description ?? '');
    if (sourceKind.fields.has(name)) return LINKS.has(name) && field !== null && !isLink(field);
    return (
      !READY_STATES.has(name) && (isSubclass || !keepsListeners(value, sourceKind, name, field))
    );
  });
}

/**
 * Leaves out the base classes' symbol keys, and a stream's state, which is compared by its getters.
 */
export function comparableFields(value: object): (string | symbol)[] {
  return [
    ...Object.keys(value).filter((name) => !STREAM_STATE.includes(name)),
    ...addedSymbols(value),
  ];
}

function addedSymbols(value: object): symbol[] {
  return enumerableSymbols(value).filter((key) => !BASE_SYMBOLS.has(key.description ?? ''));
}

/** Node's instances have symbol keys, unlike those of a user's class with the same name. */
function isFromNode(value: object): boolean {
  return (
    addedSymbols(value).length > 0 &&
    chainOf(value).some((link) => NODE_CLASSES.has(className(link)))
  );
}

function isLink(field: unknown): boolean {
  return (
    isObject(field) &&
    (kindOf(field) === 'instance'
      ? !!eventSourceKindOf(field) || 'next' in field
      : 'subscribe' in field)
  );
}

/** Whether a class that implements the methods itself needs this field for them. */
function keepsListeners(
  value: object,
  sourceKind: EventSourceKind,
  name: string,
  field: unknown,
): boolean {
  if (!isObject(field)) return /listeners/i.test(name);
  const names = functionSourceOf(dataValue(value, sourceKind.methods[0] as string)).split(
    /[^\w$]+/,
  );
  return LISTENERS.test(name) || names.includes(name);
}

/** Whether the class has a getter for private state. A connection's is not data. */
function showsPrivateData(value: object): boolean {
  if ('readyState' in value || isFromNode(value)) return false;
  return chainOf(prototypeOf(value)).some((link) =>
    Object.entries<{ get?: unknown }>(Object.getOwnPropertyDescriptors(link)).some(
      ([name, { get }]) => !LISTENERS.test(name) && usesPrivateState(functionSourceOf(get)),
    ),
  );
}
