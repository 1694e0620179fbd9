import { nodeRoute, REGISTER } from './node-route';
import type { Route } from './route';
import { type Command, isTestFlag, textOf } from './scripts';
import type { SetUp } from './set-up';
import { addTestScript } from './test-scripts';

const HOOK = 'traitmock/node-test';

export function setUpNodeTest(setUp: SetUp): Route {
  if (setUp.scripts.running('node-test').length === 0) {
    addTestScript(setUp, `node ${setUp.declares('tsx') ? '--import tsx ' : ''}--test`);
  }
  const { scripts } = setUp;
  const commands = scripts.running('node-test');
  const main = scripts.runBy('test').running('node-test')[0] ?? commands[0];
  const settings = main ? textOf(main) : (scripts.get('test') ?? '');
  const route = nodeRoute(setUp, {
    scripts: scripts.runBy(main?.script ?? 'test'),
    settings,
    hook: HOOK,
    looksForSources: !/\.[cm]?js\b|\s(\.\/)?(dist|build|out|lib)\b/.test(settings),
  });

  const modules = route.usesLoader ? [REGISTER, HOOK] : [HOOK];
  // From the last to the first, so that an edit moves none of the commands that are still to come.
  for (const command of commands.toReversed()) addImports(setUp, command, modules);
  if (!main && !scripts.mention(new RegExp(HOOK))) {
    setUp.leave('package.json', `run the tests with: node ${flagsFor(modules)} --test`);
  }
  return route;
}

const flagsFor = (modules: readonly string[]): string =>
  modules.map((module) => `--import ${module}`).join(' ');

function addImports(setUp: SetUp, command: Command, modules: readonly string[]): void {
  const { script, words } = command;
  const flags = flagsFor(modules.filter((module) => !textOf(command).includes(module)));
  if (flags === '') return;
  const text = setUp.scripts.get(script) ?? '';
  const at = words.find(isTestFlag)?.start;
  setUp.edit(
    'package.json',
    (config) =>
      config.update(['scripts', script], () => `${text.slice(0, at)}${flags} ${text.slice(at)}`),
    `added ${flags} to the ${script} script`,
    `add \`${flags}\` before --test in the ${script} script.`,
  );
}
