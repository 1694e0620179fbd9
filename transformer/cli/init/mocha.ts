import { nodeRoute, REGISTER } from './node-route';
import type { Route } from './route';
import { runnerConfigs } from './runner-configs';
import { textOf } from './scripts';
import type { SetUp } from './set-up';

const HOOK = 'traitmock/mocha';
const CONFIG_FILES = ['cjs', 'js', 'mjs', 'yaml', 'yml', 'jsonc', 'json'].map(
  (end) => `.mocharc.${end}`,
);

export function setUpMocha(setUp: SetUp): Route {
  setUp.need('mocha');
  const { scripts } = setUp;
  const names = runnerConfigs(setUp, 'mocha', CONFIG_FILES);
  const commands = scripts.running('mocha');
  const settingsOf = (name: string | undefined): string =>
    [
      ...commands.map(textOf),
      setUp.open('package.json').code(['mocha']),
      name && setUp.read(name),
    ].join('\n');
  const settings = names.map(settingsOf).join('\n');
  const route = nodeRoute(setUp, {
    scripts: scripts.runBy(commands[0]?.script ?? 'test'),
    // Among extensions, tsx is not the program of that name.
    settings: settings.replace(/(extension\W+(?:[cm]?[jt]sx?\W+)*?)tsx/g, '$1ts'),
    hook: HOOK,
    looksForSources: /extension\W+(\w+\W+){0,4}[cm]?ts\b/.test(settings),
  });

  for (const name of names) {
    for (const module of route.usesLoader ? [REGISTER, HOOK] : [HOOK]) {
      if (!settingsOf(name).includes(module)) addRequire(setUp, name, module);
    }
  }
  return route;
}

/** Mocha adds the list in package.json to that of its own file, so either place will do. */
function addRequire(setUp: SetUp, own: string | undefined, module: string): void {
  const list = own && !/\.ya?ml$/.test(own) ? setUp.open(own).find(['require']) : 'unknown';
  const [name, path] =
    own && list !== 'unknown' ? [own, ['require']] : ['package.json', ['mocha', 'require']];
  setUp.edit(
    name,
    (config) =>
      config.string(path) === undefined
        ? config.append(path, module)
        : config.update(path, (single) => [single, module]),
    `added ${module} to the modules that Mocha requires`,
    `add ${module} to Mocha's "require" list.`,
  );
}
