import { ConfigError } from '../../host/config';
import { writeAtomically } from '../../disk/write';
import { whyNotWritten } from '../../project/output';
import { shown } from '../../disk/paths';
import { EXIT } from '../exit-codes';
import { runOnce } from '../write-command';
import { type Choices, planSetUp } from './plan-set-up';
import type { SetUp } from './set-up';

export interface InitOptions extends Choices {
  readonly dryRun?: boolean;
}

/** `traitmock init`. It changes nothing until it has found the project usable. */
export function init(options: InitOptions): number {
  try {
    return setUpPackage(options);
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    console.error(`error: ${error.message}`);
    return EXIT.usage;
  }
}

function setUpPackage({ dryRun, ...choices }: InitOptions): number {
  const { setUp, runner, route, typeCheck, mockImport } = planSetUp(choices);
  const typescript = setUp.versionOf('typescript');
  const modules = setUp.manifest.type === 'module' ? 'ES modules' : 'CommonJS';
  console.log(
    `Found: ${runner}, ${typescript ? `TypeScript ${typescript}` : 'no TypeScript'}, ${modules}`,
  );
  console.log(`Route: ${route.name}`);
  console.log(`Types: ${typeCheck}`);

  const { done, refusals } = saveEdits(setUp, dryRun);
  const { report } = runOnce(route.command, { project: choices.project, check: dryRun });
  const written = report.changes.map((line) => (dryRun ? line.replace(/^\w+/, toDo) : line));
  const changes = [...done, ...written];
  if (changes.length === 0) console.log('\nNothing needed changing.');
  else section(dryRun ? 'Would do' : 'Done', changes);
  section('Left for you', setUp.steps);
  console.log(
    `\nPut /** @mockable */ above an interface Greeter, and import GreeterMock from '${mockImport}'.`,
  );
  if (route.command !== 'generate') {
    console.log(
      "Or import mock from 'traitmock', and call mock<Greeter>() on any type, with no tag.",
    );
  }

  const errorLines = [...refusals, ...report.errorLines];
  if (errorLines.length > 0) console.error(`\n${errorLines.join('\n')}`);
  if (refusals.length > 0) return EXIT.notWritten;
  return report.exitCode === EXIT.stale ? EXIT.ok : report.exitCode;
}

const toDo = (state: string): string => (state === 'obsolete' ? 'remove' : 'write');

function saveEdits({ edits }: SetUp, dryRun = false): { done: string[]; refusals: string[] } {
  const done: string[] = [];
  const refusals: string[] = [];
  for (const [path, { text, descriptions }] of edits) {
    try {
      if (!dryRun) writeAtomically(path, text);
      done.push(...descriptions.map((description) => `${shown(path)}: ${description}`));
    } catch (error) {
      refusals.push(
        `${shown(path)} - error: it cannot be written, because ${whyNotWritten(error)}`,
      );
    }
  }
  return { done, refusals };
}

function section(title: string, lines: readonly string[]): void {
  if (lines.length > 0)
    console.log([`\n${title}:`, ...lines.map((line) => `  - ${line}`)].join('\n'));
}
