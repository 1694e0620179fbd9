// The one door into the bundled part of the runtime: entry points take values from here alone.
export { calls, takeCalls, wasCalledWith } from './api/calls';
export { channel } from './api/channel';
export { configure } from './api/configure';
export { inOrder } from './api/in-order';
export { allowMember, expectMember } from './api/member';
export { satisfied } from './api/satisfied';
export { checkpoint, reset, verify, verifyAll } from './api/verify';
export { MockError } from './failures/mock-error';
export { closeScope } from './lifetime/close';
export { failProcess } from './lifetime/exit-guard';
export { registry } from './lifetime/registry';
export { errorsIn, jestState, testsIn } from './lifetime/runners/jest';
export { atEndOfMochaSuite, runningMocha } from './lifetime/runners/mocha';
export { vitestRunner } from './lifetime/runners/vitest';
export { Scope } from './lifetime/scope';
export * from './matching';
export { defineMock } from './mock/define-mock';
export { redirectable } from './mock/function-mock';

export { setFrames } from './failures/location';
export { isThenable, LONGEST_TIMER } from './shared';

export * from './core-for-http';

// What sharing a mock with worker threads adds to that.
export { recordFailure } from './engine/fail-call';
export { requiredBy } from './engine/operation';
export { callView, scopeView } from './engine/views';
export { guardExit } from './lifetime/exit-guard';
export { chainOf, className } from './matching/kinds';
export { stateOf } from './mock/state-of';
