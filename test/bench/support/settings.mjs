/** What the command line asked for. */
export const settings = { rounds: undefined, cpu: false };
