// How a worker asks Jest's main process. A transformer cannot await, so messages go through files.
import { randomUUID } from 'node:crypto';
import { mkdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { listFolder, readText, statsOf } from '../../disk/read';
import { pause, tryWrite } from '../../disk/write';

/** Holds the id of the process that answers, and the folder for messages. Workers inherit it. */
const ADDRESS = 'TRAITMOCK_MAILBOX';
const [QUESTION, ANSWER] = ['.question', '.answer'];
/** How often the main process looks, and for how long after a question it counts as busy. */
const POLL_MS = { busy: 2, idle: 40, busyFor: 2000 };

export const isJestWorker = (): boolean =>
  /[\\/]jest-worker[\\/]/.test(require.main?.filename ?? '');

function addressOf(...pids: number[]): { pid: number; folder: string } | undefined {
  const [, pid, folder] = /^(\d+) (.*)/s.exec(process.env[ADDRESS] ?? '') ?? [];
  return folder && pids.includes(Number(pid)) ? { pid: Number(pid), folder } : undefined;
}

/** Has this process answer its workers. It keeps nothing alive, and makes no file until one asks. */
export function answerWorkers(answer: (question: unknown) => unknown): void {
  // A worker that loads the configuration too would otherwise wait for itself.
  if (isJestWorker() || addressOf(process.pid)) return;
  const folder = join(tmpdir(), `traitmock-${randomUUID()}`);
  process.env[ADDRESS] = `${process.pid} ${folder}`;
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));

  let lastAsked = -Infinity;
  const poll = (): void => {
    const names = statsOf(folder) ? listFolder(folder).files : [];
    for (const path of names
      .filter((name) => name.endsWith(QUESTION))
      .map((name) => join(folder, name))) {
      try {
        tryWrite(path + ANSWER, JSON.stringify(answer(JSON.parse(readText(path) ?? ''))));
      } catch {
        // The worker does the work itself, and so reports the error with its test.
      }
      rmSync(path, { force: true });
      lastAsked = performance.now();
    }
    const isBusy = performance.now() - lastAsked < POLL_MS.busyFor;
    setTimeout(poll, isBusy ? POLL_MS.busy : POLL_MS.idle).unref();
  };
  poll();
}

/** Blocks until the main process has answered. Nothing if it could not, or if this is no worker. */
export function askMainProcess(question: unknown): unknown {
  const address = isJestWorker() ? addressOf(process.ppid, process.pid) : undefined;
  if (!address) return undefined;
  const path = join(address.folder, randomUUID() + QUESTION);
  try {
    mkdirSync(address.folder, { recursive: true, mode: 0o700 });
    if (!tryWrite(path, JSON.stringify(question))) return undefined;
    for (let waited = 0; statsOf(path); waited += 1) {
      // This throws once the process has gone.
      process.kill(address.pid, 0);
      pause(waited < 50 ? 1 : 10);
    }
    const text = readText(path + ANSWER);
    rmSync(path + ANSWER, { force: true });
    return text === undefined ? undefined : JSON.parse(text);
  } catch {
    return undefined;
  }
}
