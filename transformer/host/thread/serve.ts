// The analysis thread. Between questions, it fills the cache with the models that the run may want.
import { readText } from '../../disk/read';
import { type AnalysisAnswer, answerFrom } from '../delegate';
import type { Project } from '../project';
import type { AnalysisThreadData, ThreadQuestion } from './analysis-thread';
import { threadData, threads, whileBusy } from './thread';

type ProjectFinder = (file: string) => Project;

const tests = new Set<string>();
/** The projects that were asked for a model, with the files that are analysed ahead in each. */
const projects = new Map<Project, { projectOf: ProjectFinder; listed?: Set<string> }>();
const ahead: (() => unknown)[] = [];
/** A file was asked for that no tsconfig lists, so there may be more. */
let hasUnlisted = false;

/** Answers an `AnalysisThread` of the parent. */
export function serveAnalysis<Source>(projectOf: (source: Source, file: string) => Project): void {
  const finderFor = (question: ThreadQuestion): ProjectFinder => {
    const source = JSON.parse(question.source) as Source;
    return (file) => projectOf(source, file);
  };
  const { port, first } = threadData<AnalysisThreadData>();
  port.on('message', (question: ThreadQuestion) => {
    whileBusy(() => port.postMessage(attempt(() => answer(question, finderFor(question)))));
  });
  whileBusy(() => attempt(() => begin(first, finderFor(first))));
}

/** The asker does again whatever fails here, and so reports the error in its own way. */
function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

function begin(question: ThreadQuestion, projectOf: ProjectFinder): void {
  // The compiler comes first: by the time it has loaded, the parent may have saved the import graph.
  void projectOf(question.file).compilation;
  answer(question, projectOf);
}

function answer(question: ThreadQuestion, projectOf: ProjectFinder): AnalysisAnswer {
  const { file, text, test } = question;
  const project = projectOf(file);
  if (text !== undefined) {
    if (!projects.has(project)) projects.set(project, { projectOf });
    // A run of one test file would only be slowed.
    if (test !== undefined && tests.add(test).size > 1) planAhead(test);
    hasUnlisted ||= projects.get(project)?.listed?.has(file) === false;
  }
  return answerFrom(project, question);
}

function planAhead(test: string): void {
  for (const [project, known] of projects) {
    if (known.listed) continue;
    const { settings, graph } = project;
    // Where the runner does not list its tests, they are among the sources.
    const roots = settings.tests.length > 0 ? settings.tests : settings.sources;
    known.listed = new Set(graph.gainingText([...roots, ...settings.setUpFiles]));
    project.currentTest = test;
    if (ahead.length === 0) setImmediate(analyseAhead);
    for (const file of known.listed) {
      ahead.push(() => {
        const isOwn = known.projectOf(file) === project;
        return isOwn && project.modelOf(file, readText(file) ?? '');
      });
    }
  }
}

/** One file at a time, so that a question never waits long. */
function analyseAhead(): void {
  attempt(() => ahead.pop()?.());
  if (ahead.length > 0) setImmediate(analyseAhead);
  else if (!hasUnlisted) threads().parentPort?.postMessage('done');
}
