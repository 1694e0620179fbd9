// What the HTTP server builds on.
export { readLog } from './api/calls';
export { verifyOnDisposal } from './api/verify';
export { STATE } from './brand';
export { Builder, ENTRY } from './engine/builder';
export { dispatch, startCall } from './engine/dispatch';
export { explainUnmatched, failAnswer, failTooLarge } from './engine/fail-call';
export { MockState } from './engine/mock-state';
export { Operation } from './engine/operation';
export { register } from './engine/register';
export { subjectsOf } from './failures/finding';
export { captureSite, framesOf } from './failures/location';
export { hide, usageError } from './failures/mock-error';
export { ArgumentMatcher } from './matching/define';
export { clip, describeValue } from './matching/describe';
export { kindOf } from './matching/kinds';
export { isAsymmetric, isObject, ruleOf } from './matching/matcher';
export { mismatch } from './matching/mismatch';
export { checkOptions } from './mock/check-input';
