import { verifyRest } from '../unverified';

/** Fails the process as it exits. */
export function guardProcess(): boolean {
  const uncaught: unknown[] = [];
  const report = (): void => failProcess(verifyRest(uncaught));
  process.on('uncaughtExceptionMonitor', (error) => {
    // Node prints it, unless a handler takes it.
    if (process.listenerCount('uncaughtException') === 0) uncaught.push(error);
  });
  process.once('exit', report);
  // Registered last, because a runner may set the exit code in a listener of its own.
  process.on('beforeExit', () => process.off('exit', report).once('exit', report));
  return true;
}

export function failProcess(errors: readonly unknown[]): void {
  for (const error of errors) process.stderr.write(`\n${(error as Error).stack}\n`);
  if (errors.length > 0 && !Number(process.exitCode)) process.exitCode = 1;
}
