// A worker thread that its parent can wait for without the event loop, as a transformer must.
import type * as Threads from 'node:worker_threads';
import { IS_NODE } from '../platform';

const STATE = { starting: 0, busy: 1, idle: 2, gone: 3 };
/** A thread that fails to load or runs out of memory cannot say so to a parent that is blocked. */
const PATIENCE_MS = { starting: 5000, busy: 120_000 };

/** A warm run does without it. */
export const threads = (): typeof Threads => process.getBuiltinModule('node:worker_threads');

/** The parent's side. The thread keeps no process alive. */
export class Thread {
  private constructor(
    readonly worker: Threads.Worker,
    private readonly state: Int32Array,
  ) {
    worker.on('error', () => Atomics.store(state, 0, STATE.gone)).unref();
  }

  /** Nothing where threads are forbidden, or are not Node's own. */
  static start(entry: string, data: object, ports: Threads.MessagePort[] = []): Thread | undefined {
    if (!IS_NODE) return undefined;
    const state = new Int32Array(new SharedArrayBuffer(4));
    try {
      const options: Threads.WorkerOptions = {
        workerData: { data, state },
        transferList: ports,
        // The compiler's own cache goes by `--no-cache`.
        argv: process.argv.slice(2),
        // Its output is dropped, as the parent gives the same warnings.
        stdout: true,
        stderr: true,
        // A quarter of the default saves 20 MB, and takes no longer.
        resourceLimits: { maxYoungGenerationSizeMb: 12 },
      };
      return new Thread(new (threads().Worker)(entry, options), state);
    } catch {
      return undefined;
    }
  }

  /** Blocks until the thread has done its work. Returns false if it never will. */
  waitUntilIdle(): boolean {
    this.waitWhile('starting');
    this.waitWhile('busy');
    return Atomics.load(this.state, 0) === STATE.idle;
  }

  /** Call it before sending the thread more work. */
  markBusy(): void {
    Atomics.compareExchange(this.state, 0, STATE.idle, STATE.busy);
  }

  stop(): void {
    void this.worker.terminate();
    // `terminate` holds the process again, and Jest would report an open handle.
    this.worker.unref();
  }

  private waitWhile(name: keyof typeof PATIENCE_MS): void {
    // A notice may be that of the change into this state.
    while (Atomics.wait(this.state, 0, STATE[name], PATIENCE_MS[name]) === 'ok');
  }
}

/** The thread's side: what it was started with. */
export const threadData = <T>(): T => (threads().workerData as { data: T }).data;

/** The thread's side: does work that the parent may be waiting for. */
export function whileBusy(work: () => void): void {
  const { state } = threads().workerData as { state: Int32Array };
  const set = (value: number): void => {
    Atomics.store(state, 0, value);
    Atomics.notify(state, 0);
  };
  let next = STATE.gone;
  set(STATE.busy);
  try {
    work();
    next = STATE.idle;
  } finally {
    set(next);
  }
}
