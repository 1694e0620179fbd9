export { environmentIn, run, type Outcome } from './command';
export { COMPILER_SPY } from './compiler-spy';
export { failedWith, passed, type JestRun, type Verdict } from './jest-run';
export { leanProject } from './lean-project';
export { checkout, runFolder, tarball, unpacked } from './pack';
export { createProject, filesIn, JEST_TOOLS, Project, type Files } from './project';
