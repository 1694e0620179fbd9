// Analysis in a thread, for a run that starts cold and has no reruns. The thread works ahead of the
// runner and then ends, so the compiler never weighs on the heap in which tests run.
import type { MessagePort } from 'node:worker_threads';
import type { HostOptions } from '..';
import type { AnalysisAnswer, AnalysisDelegate, AnalysisQuestion } from '../delegate';
import { Thread, threads } from './thread';

export interface HostQuestion extends AnalysisQuestion {
  readonly options: HostOptions;
}

export interface AnalysisThreadData {
  /** Takes questions, and gives one reply to each. */
  readonly port: MessagePort;
  /** To be worked on at once, without a reply. */
  readonly first?: HostQuestion;
}

/** One serves all the hosts of a process. */
let running: { thread: Thread; port: MessagePort } | undefined;
let starts = 0;
let hasFailed = false;

export function analysisThreadFor(options: HostOptions): AnalysisDelegate {
  return {
    ask: (question) => ask({ ...question, options }),
    prepare(file, isCold) {
      if (isCold) startAnalysisThread();
      ask({ file, options });
    },
  };
}

export function startAnalysisThread(first?: HostQuestion): void {
  if (running || hasFailed) return;
  const { port1, port2 } = new (threads().MessageChannel)();
  const data: AnalysisThreadData = { port: port2, first };
  const thread = Thread.start(require.resolve('./serve'), data, [port2]);
  running = thread && { thread, port: port1 };
  // It says when all that it knows of is done. A second start shows that more projects may follow.
  if (++starts === 1) thread?.worker.once('message', stop).unref();
}

function ask(question: HostQuestion): AnalysisAnswer | undefined {
  if (!running) return undefined;
  const { thread, port } = running;
  if (thread.waitUntilIdle()) {
    thread.markBusy();
    port.postMessage(question);
    if (thread.waitUntilIdle()) {
      return threads().receiveMessageOnPort(port)?.message as AnalysisAnswer | undefined;
    }
  }
  hasFailed = true;
  return void stop();
}

function stop(): void {
  running?.thread.stop();
  running = undefined;
}
