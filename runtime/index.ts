export type { Allowance, Expectation } from './types/builders';
export type { InstallOptions, MockOptions } from './types/options';
export type { MockSpec } from './types/spec';
export { arg, defineMatcher } from './core';
export type { Arg, Args, Capture, Matcher, RestMatcher } from './matching/types';
