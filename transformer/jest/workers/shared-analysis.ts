// Who analyses under Jest. The main process only waits while workers run, so it does for them all,
// with one Program. In a cold run it may pass the work on to a thread.
import { threadId } from 'node:worker_threads';
import type { HostOptions } from '../../host';
import {
  type AnalysisAnswer,
  type AnalysisDelegate,
  type AnalysisQuestion,
  answerFrom,
} from '../../host/delegate';
import type { Project } from '../../host/project';
import { AnalysisThread } from '../../host/thread/analysis-thread';
import { mayRunAgain, takeInEdits } from '../reruns';
import type { JestConfig, TransformerOptions } from '../types';
import { answerWorkers, askMainProcess, isJestWorker } from './mailbox';

/** What a project is made from, under `withMocks` or under the preset. */
type ProjectSource = { host: HostOptions } | { config: JestConfig; options: TransformerOptions };

interface Question extends AnalysisQuestion {
  readonly worker: string;
  readonly source: ProjectSource;
}

/** Those that have asked this process. */
const workers = new Set<string>();
const thread = new AnalysisThread<ProjectSource>(() => require.resolve('./thread-entry'));

/** Call it in Jest's main process. */
export function shareAnalysis(): void {
  answerWorkers((question) => answer(question as Question));
}

export function delegateFor(source: ProjectSource): AnalysisDelegate | undefined {
  if (isJestWorker()) return mainProcessFor(source);
  return mayUseThread() ? thread.delegateFor(source) : undefined;
}

/** Has the thread begin on the project that has `file`, and does not wait. */
export function startThread(source: ProjectSource, file: string): void {
  if (mayUseThread()) thread.start(source, file);
}

/** Reruns want a Program that stays. The thread itself counts as one that may run again. */
const mayUseThread = (): boolean => !isJestWorker() && !mayRunAgain();

function mainProcessFor(source: ProjectSource): AnalysisDelegate {
  const worker = `${process.pid} ${threadId}`;
  const ask: AnalysisDelegate['ask'] = (question) =>
    askMainProcess({ worker, source, ...question }) as AnalysisAnswer | undefined;
  // A cache that seems warm may be one that the main process is still filling.
  return { ask, prepare: (file) => void ask({ file }) };
}

function answer({ worker, source, ...question }: Question): AnalysisAnswer {
  // In watch mode, each run has new workers.
  if (!workers.has(worker)) takeInEdits();
  workers.add(worker);
  return answerFrom(projectOf(source, question.file), question);
}

export function projectOf(source: ProjectSource, file: string): Project {
  /* eslint-disable @typescript-eslint/no-require-imports -- both import this file */
  if ('host' in source) {
    const { hostOf } = require('../wrap-transformer') as typeof import('../wrap-transformer');
    return hostOf(source.host).projectFor(file);
  }
  const { presetProject } = require('../projects') as typeof import('../projects');
  /* eslint-enable @typescript-eslint/no-require-imports */
  return presetProject(source.config, source.options);
}
