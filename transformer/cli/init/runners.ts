/** In the order in which `init` looks for them. */
export const RUNNERS = ['vitest', 'jest', 'mocha', 'node-test', 'bun'] as const;

export type RunnerName = (typeof RUNNERS)[number];
