export type { Allowance, Expectation } from './types/builders';
export type { InstallOptions, MockOptions } from './types/options';
export type { MockSpec } from './types/spec';
