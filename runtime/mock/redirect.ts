import { dispatch } from '../engine/dispatch';
import type { Callback } from '../engine/entry';
import { locationOf, siteOf, type Site } from '../failures/location';
import { hide, usageError } from '../failures/mock-error';
import { currentScope } from '../lifetime/ownership';
import type { Scope } from '../lifetime/scope';
import type { InstanceState } from './instance';

export interface Redirect {
  readonly real: Callback;
  readonly name: string;
  /** Of a function at the top level of a module, by which that module's other copies know it. */
  readonly site: Site | undefined;
}

export interface Installation {
  readonly redirect: Redirect;
  readonly state: InstanceState;
  readonly scope: Scope;
  readonly shared: boolean;
}

const REDIRECT = Symbol.for('traitmock.redirect');
const INSTALLATIONS = Symbol.for('traitmock.installations');

/** Oldest first. Global, because `jest.resetModules` loads the runtime again. */
export const installations = ((globalThis as { [INSTALLATIONS]?: Installation[] })[
  INSTALLATIONS
] ??= []);

/**
 * Wraps a function so that a mock can be installed in its place. Generated code calls this.
 * With `isTopLevel`, an installation also reaches the copies that reloading the module makes.
 * @example
 * export const now = redirectable(() => Date.now(), 'now', true);
 */
export function redirectable<F>(real: F, name: string, isTopLevel = false): F {
  if (typeof real !== 'function') {
    throw usageError(`${name} cannot be mocked, because it is not a function.`, redirectable);
  }
  const site = isTopLevel ? siteOf(redirectable) : undefined;
  const redirect: Redirect = { real: real as Callback, name, site };
  // Wrapping took the place from which an arrow function gets its name for stack traces.
  if (real.name === '') Object.defineProperty(real, 'name', { value: name });

  function redirected(this: unknown, ...args: unknown[]): unknown {
    if (new.target) return Reflect.construct(redirect.real, args, new.target);
    const state = installedFor(redirect);
    if (state === undefined) return Reflect.apply(redirect.real, this, args);
    // Each copy of a module has its own variables, so the one that was called must run.
    state.real = redirect.real;
    return dispatch(state, state.layout.call!, args, this, redirected);
  }

  // The wrapper inherits what the real function has of its own: name, length, added properties.
  for (const key of ['name', 'length']) Reflect.deleteProperty(redirected, key);
  Object.setPrototypeOf(redirected, real);
  redirected.prototype = real.prototype as unknown;
  hide(redirected, 'name', real.name);
  hide(redirected, 'toString', () => real.toString());
  hide(redirected, REDIRECT, redirect);
  return redirected as F;
}

export function realFunctionOf(target: unknown): Callback {
  return redirectOf(target)?.real ?? (target as Callback);
}

export function redirectOf(target: unknown): Redirect | undefined {
  return (target as { [REDIRECT]?: Redirect } | undefined)?.[REDIRECT];
}

/** The newest installation of the caller's own test or suites, or else the newest shared one. */
function installedFor(redirect: Redirect): InstanceState | undefined {
  if (installations.length === 0) return undefined;
  const own = installations.filter((each) => isSameFunction(each.redirect, redirect));
  if (own.length === 0) return undefined;
  const caller = currentScope();
  return (
    own.findLast(({ scope }) => scope === caller) ??
    own.findLast(({ scope, shared }) => shared || caller.isWithin(scope))
  )?.state;
}

function isSameFunction(a: Redirect, b: Redirect): boolean {
  if (a === b) return true;
  const location = a.name === b.name ? locationOf(a.site) : undefined;
  return location !== undefined && location === locationOf(b.site);
}
