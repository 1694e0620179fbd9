import { dispatch } from '../engine/dispatch';
import type { Callback } from '../engine/entry';
import { locationOf, siteOf, type Site } from '../failures/location';
import { defineHidden, usageError } from '../failures/mock-error';
import { installedOn } from './installations';
import { imitateFunction } from './wrapper';

export interface Redirect {
  readonly kind: typeof REDIRECT;
  readonly real: Callback;
  readonly name: string;
  /**
   * Set for a module's top-level function. It identifies the function in reloaded copies of the
   * module.
   */
  readonly site: Site | undefined;
}

const REDIRECT = Symbol.for('traitmock.redirect');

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
  const redirect: Redirect = { kind: REDIRECT, real: real as Callback, name, site };
  // An arrow function that is wrapped gets no name from its variable, and stack traces need one.
  if (real.name === '') Object.defineProperty(real, 'name', { value: name });
  const isTarget = (target: object): boolean => isSameFunction(target, redirect);

  function redirected(this: unknown, ...args: unknown[]): unknown {
    if (new.target) return Reflect.construct(redirect.real, args, new.target);
    const state = installedOn(isTarget);
    if (state === undefined) return Reflect.apply(redirect.real, this, args);
    // Each copy of a module has its own variables, so the one that was called must run.
    state.real = redirect.real;
    const result = dispatch(state, state.layout.call!, args, this, redirected);
    return result;
  }

  imitateFunction(redirected, real, () => {
    const state = installedOn(isTarget);
    return state && { state, operation: state.layout.call! };
  });
  defineHidden(redirected, REDIRECT, redirect);
  return redirected as F;
}

export function realFunctionOf(target: unknown): Callback {
  return redirectOf(target)?.real ?? (target as Callback);
}

export function redirectOf(target: unknown): Redirect | undefined {
  return (target as { [REDIRECT]?: Redirect } | undefined)?.[REDIRECT];
}

function isSameFunction(target: object, redirect: Redirect): boolean {
  if (target === redirect) return true;
  if (Object.getOwnPropertyDescriptor(target, 'kind')?.value !== REDIRECT) return false;
  const { name, site } = target as Redirect;
  const location = name === redirect.name ? locationOf(site) : undefined;
  return location !== undefined && location === locationOf(redirect.site);
}
