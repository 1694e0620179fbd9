// Another process or thread can do a project's analysis. This is what the two say to each other.
import type { FileModel } from '../model/model';
import type { Project } from './project';

export interface AnalysisDelegate {
  /**
   * Fills the cache with the settings and the import graph of the project that has `file`.
   * @param isCold Whether the cache is known to lack them.
   */
  prepare(file: string, isCold?: boolean): void;
  ask(question: AnalysisQuestion): AnalysisAnswer | undefined;
}

export interface AnalysisQuestion {
  readonly file: string;
  /** Without it, the question is only to fill the cache. */
  readonly text?: string;
  /** The test file that the runner is at. */
  readonly test?: string;
}

export interface AnalysisAnswer {
  /** That of `keyOf`. If the asker has another, the two do not see the same files. */
  readonly key: string;
  readonly model?: FileModel;
}

export function answerFrom(project: Project, question: AnalysisQuestion): AnalysisAnswer {
  const { file, text, test } = question;
  const key = project.keyOf(file, text ?? '');
  if (text === undefined) return { key };
  project.currentTest = test;
  return { key, model: project.modelOf(file, text) };
}
