// The analysis thread. Between questions, it fills the cache with the models that the run may want.
import { parentPort } from 'node:worker_threads';
import { Host } from '..';
import { readText } from '../../disk/read';
import { type AnalysisAnswer, answerFrom } from '../delegate';
import type { Project } from '../project';
import type { AnalysisThreadData, HostQuestion } from './analysis-thread';
import { threadData, whileBusy } from './thread';

const hosts = new Map<string, Host>();
const tests = new Set<string>();
/** The projects that were asked for a model, with the files that are analysed ahead in each. */
const projects = new Map<Project, { host: Host; listed?: Set<string> }>();
const ahead: (() => unknown)[] = [];
/** A file was asked for that no tsconfig lists, so there may be more. */
let hasUnlisted = false;

/** The asker does again whatever fails here, and so reports the error in its own way. */
function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

function answer({ options, ...question }: HostQuestion): AnalysisAnswer {
  const { file, text, test } = question;
  const id = JSON.stringify(options);
  const host = hosts.get(id) ?? new Host(options);
  hosts.set(id, host);
  const project = host.projectFor(file);
  if (text !== undefined) {
    if (!projects.has(project)) projects.set(project, { host });
    // A run of one test file would only be slowed.
    if (test !== undefined && tests.add(test).size > 1) planAhead(test);
    hasUnlisted ||= projects.get(project)?.listed?.has(file) === false;
  }
  return answerFrom(project, question);
}

function planAhead(test: string): void {
  for (const [project, known] of projects) {
    if (known.listed) continue;
    known.listed = new Set(project.graph.gainingText(project.settings.sources));
    project.currentTest = test;
    if (ahead.length === 0) setImmediate(analyseAhead);
    for (const file of known.listed) {
      ahead.push(() => {
        const isOwn = known.host.projectFor(file) === project;
        return isOwn && project.modelOf(file, readText(file) ?? '');
      });
    }
  }
}

/** One file at a time, so that a question never waits long. */
function analyseAhead(): void {
  attempt(() => ahead.pop()?.());
  if (ahead.length > 0) setImmediate(analyseAhead);
  else if (!hasUnlisted) parentPort?.postMessage('done');
}

const { port, first } = threadData<AnalysisThreadData>();
port.on('message', (question: HostQuestion) => {
  whileBusy(() => port.postMessage(attempt(() => answer(question))));
});
whileBusy(() => first && attempt(() => answer(first)));
