export {
  allowMember,
  already,
  arg,
  calls,
  channel,
  checkpoint,
  configure,
  deepMock,
  defineEquality,
  defineMatcher,
  defineMock,
  expectMember,
  fake,
  inOrder,
  mock,
  MockError,
  redirectable,
  reset,
  satisfied,
  spy,
  takeCalls,
  verify,
  verifyAll,
  wasCalledWith,
} from './core';
export type { Channel, Sent } from './api/channel';
export type { MockErrorKind } from './failures/mock-error';
export type { DeepPartial } from './fake/deep-partial';
export type { Arg, Args, Capture, Matcher, RestMatcher } from './matching/types';
export type { Allowance, Expectation } from './types/builders';
export type { DeepMock, ModuleMock } from './types/deep-mock';
export type { InstallOptions, MockOptions } from './types/options';
export type { MockSpec } from './types/spec';
export type { Mock, MockClass } from './types/mock';
export type { Builder, BuilderArgs, BuilderResult, OverloadBuilder } from './types/mock-builders';
export type { OverloadErrors } from './types/overload-errors';
export type { NoArguments } from './types/overloads';
export type { Wildcard } from './types/wildcards';
