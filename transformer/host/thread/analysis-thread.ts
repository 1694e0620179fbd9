// Analysis in a thread, for a run that starts cold and has no reruns. The thread works ahead of the
// runner and then ends, so no Program weighs on the heap in which tests run.
import type { MessagePort } from 'node:worker_threads';
import type { AnalysisAnswer, AnalysisDelegate, AnalysisQuestion } from '../delegate';
import { Thread, threads } from './thread';

export interface ThreadQuestion extends AnalysisQuestion {
  /** What the adapter makes the project from, as JSON. */
  readonly source: string;
}

export interface AnalysisThreadData {
  /** Takes questions, and gives one reply to each. */
  readonly port: MessagePort;
  /** To be worked on at once, without a reply. */
  readonly first: ThreadQuestion;
}

/** One serves all the projects of an adapter. */
export class AnalysisThread<Source> {
  private running?: { thread: Thread; port: MessagePort };
  private starts = 0;
  private hasFailed = false;

  /** @param findEntry Gives a module that calls `serveAnalysis`. */
  constructor(private readonly findEntry: () => string) {}

  delegateFor(source: Source): AnalysisDelegate {
    return {
      ask: (question) => this.ask(source, question),
      prepare: (file, isCold) => {
        if (isCold) this.start(source, file);
        this.ask(source, { file });
      },
    };
  }

  /** Has it begin on the project that has `file`, and does not wait. */
  start(source: Source, file: string): void {
    if (this.running || this.hasFailed) return;
    const { port1, port2 } = new (threads().MessageChannel)();
    const first = { file, source: JSON.stringify(source) };
    const data: AnalysisThreadData = { port: port2, first };
    const thread = Thread.start(this.findEntry(), data, [port2]);
    this.running = thread && { thread, port: port1 };
    // It says when all that it knows of is done. A second start shows that more projects may follow.
    if (++this.starts === 1) thread?.worker.once('message', () => this.stop()).unref();
  }

  private ask(source: Source, question: AnalysisQuestion): AnalysisAnswer | undefined {
    if (!this.running) return undefined;
    const { thread, port } = this.running;
    if (thread.waitUntilIdle()) {
      thread.markBusy();
      port.postMessage({ ...question, source: JSON.stringify(source) } satisfies ThreadQuestion);
      if (thread.waitUntilIdle()) {
        return threads().receiveMessageOnPort(port)?.message as AnalysisAnswer | undefined;
      }
    }
    this.hasFailed = true;
    return void this.stop();
  }

  private stop(): void {
    this.running?.thread.stop();
    this.running = undefined;
  }
}
