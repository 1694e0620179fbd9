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
export { registry } from './lifetime/registry';
export { Scope } from './lifetime/scope';
export { arg } from './matching/arg';
export { defineMatcher } from './matching/define';
export { defineMock } from './mock/define-mock';
export { redirectable } from './mock/function-mock';
