import { ConfigError } from '../../host/config';
import { absolute, foldersUpFrom, relativePath } from '../../disk/paths';
import { statsOf } from '../../disk/read';
import { writeAtomically } from '../../disk/write';
import { whyNotWritten } from '../../project/output';
import { shown } from '../../disk/paths';
import { Workspace } from '../../host/workspace';
import { EXIT } from '../exit-codes';
import { pathArgument } from '../shell';
import { survey } from '../survey';
import { runOnce } from '../write-command';
import { findRunner, ROUTES } from './routes';
import { RUNNERS, type Runner } from './runners';
import { readManifest, SetUp } from './set-up';
import {
  adviseOnGlobals,
  generateBeforeTests,
  keepOutOfBuild,
  keepPrettierOff,
} from './surroundings';

export interface InitOptions {
  readonly project?: string;
  readonly runner?: Runner;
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

function setUpPackage({ project, runner: chosen, dryRun }: InitOptions): number {
  const workspace = new Workspace({ root: process.cwd(), tsconfig: project });
  const { main } = workspace;
  survey(workspace);
  const setUp = openPackage(project ? main.folder : absolute('.'));
  const runner = chosen ?? findRunner(setUp);
  if (!runner) {
    const choice = `--runner ${RUNNERS.join('|')}`;
    throw new ConfigError(
      `package.json names no test runner. Install one, or choose with ${choice}.`,
    );
  }

  setUp.need('traitmock');
  const route = ROUTES[runner](setUp);
  if (route.command === 'generate') {
    const named =
      project && main.path ? ` -p ${pathArgument(relativePath(setUp.folder, main.path))}` : '';
    generateBeforeTests(setUp, `traitmock generate${named}`);
  }
  keepPrettierOff(setUp, route);
  keepOutOfBuild(setUp, route, main);
  adviseOnGlobals(setUp, runner, main);

  const typescript = setUp.versionOf('typescript');
  const modules = setUp.manifest.type === 'module' ? 'ES modules' : 'CommonJS';
  console.log(
    `Found: ${runner}, ${typescript ? `TypeScript ${typescript}` : 'no TypeScript'}, ${modules}`,
  );
  console.log(`Route: ${route.name}`);

  const { done, refusals } = saveEdits(setUp, dryRun);
  const { report } = runOnce(route.command, { project, check: dryRun });
  const written = report.changes.map((line) => (dryRun ? line.replace(/^\w+/, toDo) : line));
  const changes = [...done, ...written];
  if (changes.length === 0) console.log('\nNothing needed changing.');
  else section(dryRun ? 'Would do' : 'Done', changes);
  section('Left for you', setUp.steps);
  const from = route.command === 'types' ? './greeter' : './greeter.mock';
  console.log(
    `\nPut /** @mockable */ above an interface Greeter, and import GreeterMock from '${from}'.`,
  );

  const complaints = [...refusals, ...report.complaints];
  if (complaints.length > 0) console.error(`\n${complaints.join('\n')}`);
  if (refusals.length > 0) return EXIT.notWritten;
  return report.exitCode === EXIT.stale ? EXIT.ok : report.exitCode;
}

const toDo = (state: string): string => (state === 'obsolete' ? 'remove' : 'write');

function openPackage(start: string): SetUp {
  const folder = foldersUpFrom(start).find((above) => statsOf(`${above}/package.json`));
  if (!folder) throw new ConfigError('there is no package.json here. Run `npm init` first.');
  const manifest = readManifest(folder);
  if (typeof manifest === 'string') throw new ConfigError(manifest);
  return new SetUp(folder, manifest);
}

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
