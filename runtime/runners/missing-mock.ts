import { FROM_MOCK } from '../brand';

interface Formatters {
  readonly prepareStackTrace?: (error: Error, frames: NodeJS.CallSite[]) => unknown;
}

const ADVISED = Symbol.for('traitmock.advised');
const MISSING = [
  /\b([A-Z]\w*Mock)\)? is not (?:a constructor|defined)$/,
  /does not provide an export named '([A-Z]\w*Mock)'$/,
  /^Named export '([A-Z]\w*Mock)' not found/,
];

/**
 * Adds the cause and the fix to the error that the use of a mock gives when nothing generated it.
 * It may be thrown as a test file loads, which no runner tells a hook of, so this watches the
 * formatting of stack traces.
 */
export function explainMissingMocks(): void {
  // A sandbox that has no formatter of its own, as under Jest, uses that of the main realm.
  const realms = [
    Error,
    process.getBuiltinModule('node:vm').runInThisContext('Error'),
  ] as Formatters[];
  const format = realms.find((realm) => realm.prepareStackTrace)?.prepareStackTrace;
  if (format === undefined) return;
  Error.prepareStackTrace = (error, frames): unknown => {
    addAdvice(error);
    return format.call(Error, error, frames);
  };
}

function addAdvice(error: Error): void {
  const message: unknown = Object.getOwnPropertyDescriptor(error, 'message')?.value;
  if (typeof message !== 'string' || !message.includes('Mock')) return;
  if (FROM_MOCK in error || ADVISED in error) return;
  const name = MISSING.map((pattern) => pattern.exec(message)?.[1]).find(Boolean);
  if (name === undefined) return;
  Reflect.defineProperty(error, ADVISED, { value: true });
  Reflect.set(
    error,
    'message',
    `${message}\n\ntraitmock: nothing has generated ${name}. Its type needs the tag /** @mockable */, ` +
      "and its file must go through traitmock's transformer: the Jest preset or withMocks(), " +
      'the Vite plugin, tspc, or --import traitmock/register. With traitmock generate, import ' +
      'it from the .mock file. npx traitmock init sets this up.',
  );
}
