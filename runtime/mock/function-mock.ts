import { verifyOnDisposal } from '../api/verify';
import { dispatch } from '../engine/dispatch';
import type { Callback } from '../engine/entry';
import { scopeView } from '../engine/views';
import { hide, usageError } from '../failures/mock-error';
import { currentScope } from '../lifetime/registry';
import type { Scope } from '../lifetime/scope';
import type { InstallOptions } from '../types/options';
import type { MockSpec } from '../types/spec';
import { checkOptions } from './check-input';
import type { InstanceState, Options } from './instance';
import { stateOf } from './state-of';

interface Installation {
  readonly state: InstanceState;
  readonly scope: Scope;
  readonly shared: boolean;
}

interface Redirect {
  readonly real: Callback;
  readonly installations: Installation[];
}

const REDIRECT = Symbol.for('traitmock.redirect');
const INSTALL_OPTIONS = {
  name: 'string',
  ordered: 'boolean',
  record: 'boolean',
  shared: 'boolean',
} as const;

/**
 * Wraps a function so that a mock can be installed in its place. Generated code calls this.
 * @example
 * export const now = redirectable(() => Date.now(), 'now');
 */
export function redirectable<F>(real: F, name: string): F {
  if (typeof real !== 'function') {
    throw usageError(`${name} cannot be mocked, because it is not a function.`, redirectable);
  }
  const redirect: Redirect = { real: real as Callback, installations: [] };
  // Wrapping took the place from which an arrow function gets its name for stack traces.
  if (real.name === '') Object.defineProperty(real, 'name', { value: name });

  function redirected(this: unknown, ...args: unknown[]): unknown {
    if (new.target) return Reflect.construct(redirect.real, args, new.target);
    const state = installedFor(redirect);
    return state
      ? dispatch(state, state.layout.call!, args, this, redirected)
      : Reflect.apply(redirect.real, this, args);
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

/** The static `install` of a function's mock class. */
export function installerFor(
  mockClass: new (options: Options) => object,
  spec: MockSpec,
): (options?: InstallOptions) => object {
  return function install(options = {}) {
    checkOptions(options, INSTALL_OPTIONS, `${spec.name}.install()`, install);
    const redirect = redirectOf(spec.target!());
    if (redirect === undefined) {
      throw usageError(
        `${spec.name} cannot be installed, because its function does not redirect calls. ` +
          'Compile it with the traitmock transformer, or wrap it in redirectable().',
        install,
      );
    }
    const scope = currentScope();
    if (scope.ended) {
      throw usageError(
        `${spec.name} cannot be installed, because ${scopeView(scope)} has ended. ` +
          'Await the code that installs it.',
        install,
      );
    }

    const { shared = false, ...mockOptions } = options;
    const mock = new mockClass(mockOptions);
    const installation = { state: stateOf(mock, install) as InstanceState, scope, shared };
    const resource = {
      release(): void {
        const index = redirect.installations.indexOf(installation);
        if (index >= 0) redirect.installations.splice(index, 1);
        scope.resources.delete(resource);
      },
    };
    redirect.installations.push(installation);
    scope.resources.add(resource);
    hide(mock, Symbol.dispose, () => {
      resource.release();
      verifyOnDisposal(mock);
    });
    return mock;
  };
}

function redirectOf(target: unknown): Redirect | undefined {
  return (target as { [REDIRECT]?: Redirect } | undefined)?.[REDIRECT];
}

/** The newest installation of the caller's own test or suites, or else the newest shared one. */
function installedFor({ installations }: Redirect): InstanceState | undefined {
  if (installations.length === 0) return undefined;
  const caller = currentScope();
  const find = (test: (each: Installation) => boolean): Installation | undefined =>
    installations.findLast(test);
  return (
    find(({ scope }) => scope === caller) ??
    find(({ scope, shared }) => shared || caller.isWithin(scope))
  )?.state;
}
