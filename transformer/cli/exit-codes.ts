/** Scripts test for these, so none changes its meaning. When several apply, the highest is used. */
export const EXIT = {
  ok: 0,
  stale: 1,
  usage: 2,
  sourceErrors: 3,
  notWritten: 4,
  fault: 70,
} as const;
