// The build bundles this module. Entry points must import values from here, or they would bundle a
// second copy.
import { registry } from './lifetime/registry';
import { installGuard } from './runners/guard';

// Injected here, because the engine may not import from runners/.
registry.guard = installGuard;

export { already } from './api/already';
export { calls, takeCalls, wasCalledWith } from './api/calls';
export { channel } from './api/channel';
export { checkpoint, reset } from './api/clear';
export { configure } from './api/configure';
export { inOrder } from './api/in-order';
export { allowMember, expectMember } from './api/member';
export { deepMock, mock } from './api/mock';
export { satisfied } from './api/satisfied';
export { verify, verifyAll } from './api/verify';
export { MockError } from './failures/mock-error';
export { fake } from './fake/fake';
export { arg } from './matching/arg';
export { defineMatcher } from './matching/define';
export { defineEquality } from './matching/define-equality';
export { defineMock } from './mock/define-mock';
export { redirectable } from './mock/redirect';
export { spy } from './spy/spy';

// What the runner hooks build on.
export { cameFirst, closeScope } from './lifetime/close';
export { scopeOfContext } from './lifetime/ownership';
export { registry } from './lifetime/registry';
export { Scope } from './lifetime/scope';
export { bunTest } from './runners/bun/internals';
export { CALL_MATCHER, forCallMatcher } from './runners/call-matchers';
export { errorsIn, expectState, jestState, testsIn } from './runners/jest/internals';
export { explainMissingMocks } from './runners/missing-mock';
export { atEndOfMochaSuite, failSuite, runningMocha } from './runners/mocha/internals';
export { failProcess } from './runners/process/guard';
export { vitestExports } from './runners/vitest/internals';

// What the HTTP server builds on.
export { readLog } from './api/calls';
export { WATCHERS } from './api/channel';
export { verifyOnDisposal } from './api/verify';
export { STATE } from './brand';
export { EntryBuilder, ENTRY } from './engine/builder';
export { dispatch, startCall } from './engine/dispatch';
export { explainUnmatched, failAnswer, failTooLarge } from './engine/fail-call';
export { MockState } from './engine/mock-state';
export { Operation } from './engine/operation';
export { register } from './engine/register';
export { reportablesOf } from './failures/finding';
export { captureSite, framesOf, setFrames } from './failures/location';
export { defineHidden, usageError } from './failures/mock-error';
export { copyValue } from './matching/copy';
export { ArgumentMatcher } from './matching/define';
export { clip, describeInDepth, describeValue } from './matching/describe';
export { matchFault } from './matching/fault';
export { kindOf } from './matching/kinds';
export { isAsymmetric, isObject, ruleOf } from './matching/matcher';
export { mismatch } from './matching/mismatch';
export { checkOptions } from './mock/check-input';
export { isThenable, LONGEST_TIMER } from './shared';

// What sharing a mock with worker threads adds to that.
export { recordFailure } from './engine/fail-call';
export { requiredBy } from './engine/operation';
export { callView, scopeView } from './engine/views';
export { guardExit } from './lifetime/registry';
export { chainOf, className } from './matching/kinds';
export { stateOf } from './mock/state-of';
