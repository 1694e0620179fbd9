// Prints, as JSON, how the two compilers' models compare for each file of the project in a folder.
import { relative, resolve } from 'node:path';
import ts from 'typescript';
import { bothCompilers } from './both-compilers.mjs';

const root = resolve(process.argv[2] ?? '.');
const { options, fileNames } = ts.getParsedCommandLineOfConfigFile(
  `${root}/tsconfig.json`,
  {},
  ts.sys,
);
const both = bothCompilers(root, fileNames, options);

const report = { tags: 0, calls: 0, problems: 0, differences: [], fallbacks: [] };
for (const file of fileNames) {
  const [running, typed] = [both.running(file), both.typed(file)];
  report.tags += running.model?.mocks.length ?? 0;
  report.calls += running.model?.calls?.sites.length ?? 0;
  report.problems += running.model?.problems.length ?? 0;
  for (const { differences = [], fallback } of [running, typed]) {
    report.differences.push(...differences.map((line) => `${relative(root, file)} ${line}`));
    if (fallback) report.fallbacks.push(`${relative(root, file)}: ${fallback}`);
  }
}
console.log(JSON.stringify(report, null, 2));
