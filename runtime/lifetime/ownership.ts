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

/** That rule, applied by the runner's hook. Without a hook, the root owns everything. */
export function currentScope(): Scope {
  return registry.runner === undefined ? registry.root : registry.runner.currentScope();
}

/** Who sets or inspects a mock that `maker` made: that test, unless another test is doing it. */
export function actingScope(maker: Scope): Scope {
  const scope = currentScope();
  return !scope.isRunningTest && maker.isRunningTest ? maker : scope;
}

/** Who calls it. While one running test alone uses its own mock, every call counts for that test. */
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

/** Whether a call that matches something of `setter` thereby passes from its suite to that test. */
export function isClaimedBy(caller: Scope, setter: Scope): boolean {
  return caller.kind === 'suite' && setter.isRunningTest;
}
