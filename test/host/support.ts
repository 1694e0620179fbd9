import { Host } from '../../transformer/host';
import { Analyser } from '../../transformer/host/programs/analyser';
import type { FileModel } from '../../transformer/model/model';
import type { Project } from '../support';

const analyses = jest.spyOn(Analyser.prototype, 'modelOf');

/** The model of a file as a new process would get it, and whether that took an analysis. */
export function ask(project: Project, name: string, host = new Host({ root: project.root })) {
  analyses.mockClear();
  const file = project.path(name);
  const model = host.projectFor(file).modelOf(file, project.read(name));
  return { model: model as FileModel, analysed: analyses.mock.calls.length > 0 };
}

export const askAfresh = (project: Project, name: string) =>
  ask(project, name, new Host({ root: project.root, cache: false })).model;
