// What `tsc` and the editor need of the tsconfig, for a test with a mock to have no error.
import { readText } from '../../disk/read';
import { ts } from './compiler';
import type { Config } from '../../host/config';
import type { Route } from './route';
import type { RunnerName } from './runners';
import type { SetUp } from './set-up';

/** The entry of `types` that declares each runner. Vitest is imported, and brings its own. */
const TYPES = { jest: 'jest', mocha: 'mocha', 'node-test': 'node', bun: 'bun', vitest: undefined };

/** Without a tsconfig, neither `tsc` nor an editor would load traitmock-env.d.ts. */
export function createTsconfig(setUp: SetUp): void {
  const { primary } = setUp.tsconfigs;
  if (primary.some(({ path }) => path) || setUp.read('tsconfig.json') !== undefined) return;
  const types = [
    ...(setUp.declares('@jest/globals') ? [] : ['"jest"']),
    ...(setUp.has('@types/node') ? ['"node"'] : []),
  ];
  const text = `{
  "compilerOptions": {
    "target": "esnext",
    "module": "esnext",
    "moduleResolution": "bundler",
    "types": [${types.join(', ')}],
    "strict": true,
    "skipLibCheck": true,
    "noEmit": true
  }
}
`;
  setUp.write('tsconfig.json', text, 'created, for the editor and tsc');
}

/** From TypeScript 6 on, `test` and `expect` are red in the editor until `types` names the runner. */
export function declareRunner(setUp: SetUp, runner: RunnerName): void {
  const name = runner === 'jest' && setUp.declares('@jest/globals') ? undefined : TYPES[runner];
  const config = setUp.tsconfigs.forTests;
  const { path, parsed } = config;
  if (!name || !path || !setUp.tsconfigs.takesTests(config)) return;
  const { types = [] } = parsed.options;
  const takesAll = setUp.majorOf('typescript') < 6 || setUp.read(path)?.includes('"*"');
  const isNamed = types.some((entry) => entry === name || entry === `${name}-types`);
  if (isNamed || (types.includes('*') && takesAll)) return;
  setUp.need(`@types/${name}`);
  // A new list would replace an inherited one, and an entry that is not installed is an error.
  const list = ['compilerOptions', 'types'];
  setUp.edit(
    path,
    (file) =>
      setUp.has(`@types/${name}`) && file.find(list) !== 'absent' && file.append(list, name),
    `added "${name}" to compilerOptions.types`,
    `add "${name}" to compilerOptions.types, so that the editor knows its globals.`,
  );
}

/** `tsc --init` in a CommonJS package gives options under which no .ts file may say `import`. */
export function allowImports(setUp: SetUp): void {
  const config = setUp.tsconfigs.forTests;
  const { path, parsed } = config;
  const isCommonJs = usesNodeResolution(config) && setUp.manifest.type !== 'module';
  if (!path || !isCommonJs || !parsed.options.verbatimModuleSyntax) return;
  const isDeliberate = (file: string): boolean =>
    !file.endsWith('.ts') || /^(import .*= require\(|export =)/m.test(readText(file) ?? '');
  if (setUp.tsconfigs.sources.some(isDeliberate)) return;
  const option = ['compilerOptions', 'verbatimModuleSyntax'];
  setUp.edit(
    path,
    (file) => file.update(option, () => false),
    'turned verbatimModuleSyntax off, because it forbids `import` in a CommonJS package',
    'turn verbatimModuleSyntax off, because it forbids `import` in a CommonJS package.',
  );
}

/** How a test of this project imports the mocks of greeter.ts. */
export function importOfGreeter(setUp: SetUp, { command, stripsTypes }: Route): string {
  const config = setUp.tsconfigs.forTests;
  const needsJs = usesNodeResolution(config) && setUp.manifest.type === 'module';
  const ending = stripsTypes ? '.ts' : needsJs ? '.js' : '';
  return `./greeter${command === 'generate' ? '.mock' : ''}${ending}`;
}

function usesNodeResolution({ parsed }: Config): boolean {
  const { module = ts.ModuleKind.None } = parsed.options;
  return module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
}
