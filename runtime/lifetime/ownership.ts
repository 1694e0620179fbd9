// The rule for which test or suite owns a call, or something that is set on a mock. Each function
// refines the one before it: the async context, then the mock, then the entry that matches.
import { registry } from './registry';
import type { Scope } from './scope';

/**
 * Code that a test started belongs to that test. Code that a suite started, a server say, works for
 * the test that is running, if only one is.
 */
export function scopeOfContext(
  context: Scope | undefined,
  onlyTest: Scope | undefined,
): Scope | undefined {
  if (context?.kind === 'test') return context;
  return onlyTest && (context === undefined || onlyTest.isWithin(context)) ? onlyTest : context;
}

/** `scopeOfContext`, as the runner's hook applies it. Without a hook, the root owns everything. */
export function currentScope(): Scope {
  return registry.runner === undefined ? registry.root : registry.runner.currentScope();
}

/**
 * The owner of code that sets or inspects a mock: the running test, or else the test that made it.
 */
export function actingScope(maker: Scope): Scope {
  const scope = currentScope();
  return !scope.isRunningTest && maker.isRunningTest ? maker : scope;
}

/** The owner of a call. While only the test that made a mock uses it, every call is that test's. */
export function callingScope(maker: Scope, users: readonly { readonly scope: Scope }[]): Scope {
  const acting = actingScope(maker);
  const isSubtest = acting.isRunningTest && acting.isWithin(maker);
  return !isSubtest && hasOnlyUser(maker, users) ? maker : acting;
}

export function hasOnlyUser(maker: Scope, users: readonly { readonly scope: Scope }[]): boolean {
  return maker.isRunningTest && users.every(({ scope }) => scope === maker);
}

/**
 * Whether what `setter` set applies to `caller`. A call that belongs to a suite may be meant for
 * any running test.
 */
export function canSee(caller: Scope, setter: Scope): boolean {
  return caller.isWithin(setter) || isClaimedBy(caller, setter);
}

/** Whether a suite's call passes to the running test `setter` if it matches one of its entries. */
export function isClaimedBy(caller: Scope, setter: Scope): boolean {
  return caller.kind === 'suite' && setter.isRunningTest;
}
