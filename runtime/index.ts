export {
  allowMember,
  arg,
  calls,
  channel,
  checkpoint,
  configure,
  defineEquality,
  defineMatcher,
  defineMock,
  expectMember,
  inOrder,
  MockError,
  redirectable,
  reset,
  satisfied,
  takeCalls,
  verify,
  verifyAll,
  wasCalledWith,
} from './core';
export type { Channel, Sent } from './api/channel';
export type { MockErrorKind } from './failures/mock-error';
export type { Arg, Args, Capture, Matcher, RestMatcher } from './matching/types';
export type { Allowance, Expectation } from './types/builders';
export type { InstallOptions, MockOptions } from './types/options';
export type { MockSpec } from './types/spec';
export type { Mock, MockClass } from './types/mock';
export type { Builder, BuilderArgs, BuilderResult, OverloadBuilder } from './types/mock-builders';
