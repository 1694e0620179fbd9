import { GREETER, RIGHT_VERDICTS, Starter } from './support';

test("Bun's starter takes the preload", () => {
  // npm installs the packages, as it does for the other starters.
  const bun = new Starter('bun', 'mkdir bun; cd bun; bun init -y; rm -rf node_modules bun.lock');
  expect(bun.succeed('npx traitmock init')).toContain("Route: Bun's preload");
  bun.write({ 'greeter.ts': GREETER }).succeed('npm pkg set scripts.test="bun test"');
  const head = "import { it } from 'bun:test';\n";
  expect(bun.verdicts('test', 'greeter.test.ts', './greeter', head)).toMatchObject(RIGHT_VERDICTS);
});

test("a new package takes the loader, on Node's type stripping", () => {
  const generate = 'mkdir node; cd node; npm init -y; npm pkg set type=module';
  const node = new Starter('node', generate).write({ 'tsconfig.json': {}, 'greeter.ts': GREETER });
  expect(node.succeed('npx traitmock init --runner node-test')).toContain("from './greeter.ts'");
  const head = "import { it } from 'node:test';\n";
  const verdicts = node.verdicts('test', 'greeter.test.ts', './greeter.ts', head);
  expect(verdicts).toMatchObject(RIGHT_VERDICTS);
});
