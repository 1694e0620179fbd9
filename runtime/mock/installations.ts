import { verifyOnDisposal } from '../api/verify';
import { scopeView } from '../engine/views';
import type { Boundary } from '../failures/location';
import { usageError } from '../failures/mock-error';
import { currentScope } from '../lifetime/ownership';
import type { Scope } from '../lifetime/scope';
import type { InstanceState } from './instance';

/** A mock that intercepts a real function or object, for one test or suite. */
interface Installation {
  /** A function's redirect, or the object that is spied on. */
  readonly target: object;
  readonly state: InstanceState;
  readonly scope: Scope;
  readonly shared: boolean;
}

export const INSTALL_OPTIONS = {
  name: 'string',
  ordered: 'boolean',
  record: 'boolean',
  copy: 'boolean',
  shared: 'boolean',
  strict: 'boolean',
} as const;

const INSTALLATIONS = Symbol.for('traitmock.installations');

/** Oldest first. Global, because `jest.resetModules` loads the runtime again. */
const installations = ((globalThis as { [INSTALLATIONS]?: Installation[] })[INSTALLATIONS] ??= []);

/**
 * Installs a mock until the running test or suite ends. Returns a function that uninstalls and
 * verifies it sooner, for the mock's `Symbol.dispose`.
 */
export function addInstallation(
  { target, state, shared }: Omit<Installation, 'scope'>,
  boundary: Boundary,
  undo?: () => void,
): () => void {
  const scope = currentScope();
  if (scope.ended) {
    throw usageError(
      `${state.layout.spec.name} cannot be installed, because ${scopeView(scope)} has ended. ` +
        'Await the code that installs it.',
      boundary,
    );
  }
  const installation = { target, state, scope, shared };
  const resource = {
    release(): void {
      if (!scope.resources.delete(resource)) return;
      installations.splice(installations.indexOf(installation), 1);
      undo?.();
    },
  };
  installations.push(installation);
  scope.resources.add(resource);
  return () => {
    resource.release();
    verifyOnDisposal(state.self!);
  };
}

/** The newest installation of the caller's own test or suites, or else the newest shared one. */
export function installedOn(isTarget: (target: object) => boolean): InstanceState | undefined {
  if (installations.length === 0) return undefined;
  const own = installations.filter(({ target }) => isTarget(target));
  if (own.length === 0) return undefined;
  const caller = currentScope();
  return (
    own.findLast(({ scope }) => scope === caller) ??
    own.findLast(({ scope, shared }) => shared || caller.isWithin(scope))
  )?.state;
}
