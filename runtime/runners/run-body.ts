// Not in tracker.ts: the public declarations reach this type, and must not need Node's types.

/** What a runner gives an `around` hook, to run the test or suite that the hook wraps. */
export type RunBody = () => Promise<void>;
