import { verifyLedgersOnDisposal } from '../api/verify';
import { STATE } from '../brand';
import { siteOf } from '../failures/location';
import { defineHidden, usageError } from '../failures/mock-error';
import { describeValue } from '../matching/describe';
import { className, ownValue } from '../matching/kinds';
import { isObject } from '../matching/matcher';
import { checkOptions } from '../mock/check-input';
import { addInstallation, INSTALL_OPTIONS, installedOn } from '../mock/installations';
import type { InstanceState } from '../mock/instance';
import { MockLayout } from '../mock/layout';
import { preparePrototype } from '../mock/prototype';
import type { ShallowMock } from '../types/deep-mock';
import type { InstallOptions } from '../types/options';
import { describeMembers } from './members';
import { originalModuleOf } from './module-copy';
import { SpyState } from './spy-state';

/**
 * Puts a mock in front of a real object or class until the test ends, and returns the mock. What
 * nothing matches runs the real member, unless `strict`. Given a mock, it returns that.
 * @example spy(Date).allow_now().returns(0);
 */
export function spy<T extends object>(given: T, options: InstallOptions = {}): ShallowMock<T> {
  if (!isObject(given)) {
    throw usageError(`spy() needs an object or a class, but got ${describeValue(given)}.`, spy);
  }
  checkOptions(options, INSTALL_OPTIONS, 'spy()', spy);
  const real = originalModuleOf(given, spy);
  // A second spy would hide the first, and with it what that one forbids.
  const existing =
    (STATE in real && (real[STATE] as InstanceState)) || installedOn((target) => target === real);
  if (existing) return reuse(existing, options) as ShallowMock<T>;

  const members = describeMembers(real);
  if (typeof real === 'function' && members.length === 0) {
    throw usageError(
      `spy() replaces members, and ${describeValue(real)} has no static ones. Spy on the object that ` +
        "holds it or on a class's prototype, or tag the function with @mockable and install its mock.",
      spy,
    );
  }
  const { shared = false, strict = false, ...mockOptions } = options;
  const parent = typeof real === 'function' ? null : Reflect.getPrototypeOf(real);
  const prototype = Object.create(parent ?? Object.prototype) as object;
  const layout = preparePrototype(prototype, new MockLayout({ name: nameOf(real), members }));
  const state = new SpyState(layout, mockOptions, real, siteOf(spy));
  state.isStrict = strict;
  state.attach(Object.create(prototype) as object);

  const undo = (): void => state.releasePatches();
  const uninstall = addInstallation({ target: real, state, shared }, spy, undo);
  defineHidden(state.self!, Symbol.dispose, () => dispose(state, uninstall));
  if (state.patchMethods()) return state.self as ShallowMock<T>;
  throw usageError(
    `${state.name} cannot be spied on, because its methods cannot be replaced: it is frozen, or ` +
      'an ES module. Mock the module, or pass the code under test a mock with this as its fallback.',
    spy,
  );
}

/** A spy that a suite made stays installed: a test that disposes of it removes only its own entries. */
function dispose(state: SpyState, uninstall: () => void): void {
  const scope = state.actingScope();
  if (scope === state.owner || !scope.isWithin(state.owner)) return uninstall();
  const ledger = state.ledgerOf(scope);
  try {
    verifyLedgersOnDisposal([ledger]);
  } finally {
    for (const entry of [...ledger.entries]) ledger.remove(entry);
  }
}

function reuse(state: InstanceState, options: InstallOptions): object {
  const current: Record<string, unknown> = { ...state.options, strict: state.isStrict };
  const changed = Object.entries(options).find(
    ([name, value]) => name !== 'shared' && value !== undefined && value !== current[name],
  );
  if (changed === undefined) return state.self!;
  throw usageError(
    `${state.name} is a spy or a mock already, so its option "${changed[0]}" cannot change. ` +
      'Give the option where that was made.',
    spy,
  );
}

/** A prototype goes by the name of its class, as an instance does. */
function nameOf(real: object): string {
  const named = typeof real === 'function' ? real : ownValue(real, 'constructor');
  const name = isObject(named) ? ownValue(named, 'name') : undefined;
  return typeof name === 'string' && name !== '' ? name : className(real);
}
