// Jest's main process only waits while workers run, so it analyses for them all, with one Program.
import { threadId } from 'node:worker_threads';
import type { HostOptions } from '../../host';
import type { AnalysisDelegate, Project } from '../../host/project';
import type { FileModel } from '../../model/model';
import { takeInEdits } from '../reruns';
import type { JestConfig, TransformerOptions } from '../types';
import { answerWorkers, askMainProcess } from './mailbox';

/** What a project is made from, under `withMocks` or under the preset. */
type ProjectSource = { host: HostOptions } | { config: JestConfig; options: TransformerOptions };

interface Question {
  readonly worker: string;
  readonly source: ProjectSource;
  readonly file: string;
  /** Without it, the question is only to fill the cache with the project's settings and imports. */
  readonly text?: string;
  readonly test?: string;
}

interface Answer {
  readonly key?: string;
  readonly model?: FileModel;
}

/** Those that have asked this process. */
const workers = new Set<string>();

/** Call it in Jest's main process. */
export function shareAnalysis(): void {
  answerWorkers((question) => answer(question as Question));
}

export function mainProcessFor(source: ProjectSource): AnalysisDelegate {
  const ask = (question: Omit<Question, 'worker' | 'source'>): Answer | undefined =>
    askMainProcess({ worker: `${process.pid} ${threadId}`, source, ...question }) as
      Answer | undefined;
  return {
    prepare: (file) => void ask({ file }),
    modelOf(file, text, key, test) {
      const reply = ask({ file, text, test });
      // Another key means that the two processes do not see the same files.
      return reply?.key === key ? reply.model : undefined;
    },
  };
}

function answer({ worker, source, file, text, test }: Question): Answer {
  // In watch mode, each run has new workers.
  if (!workers.has(worker)) takeInEdits();
  workers.add(worker);
  const project = projectOf(source, file);
  const key = project.keyOf(file, text ?? '');
  if (text === undefined) return {};
  project.currentTest = test;
  return { key, model: project.modelOf(file, text) };
}

function projectOf(source: ProjectSource, file: string): Project {
  /* eslint-disable @typescript-eslint/no-require-imports -- both import this file */
  if ('host' in source) {
    const { hostOf } = require('../wrap-transformer') as typeof import('../wrap-transformer');
    return hostOf(source.host).projectFor(file);
  }
  const { presetProject } = require('../projects') as typeof import('../projects');
  /* eslint-enable @typescript-eslint/no-require-imports */
  return presetProject(source.config, source.options);
}
