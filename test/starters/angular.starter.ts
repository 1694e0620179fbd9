import { GREETER, RIGHT_VERDICTS, Starter } from './support';

test("Angular's starter takes generated files, which stay out of its build", () => {
  const angular = new Starter('angular', 'ng new angular --defaults --skip-git --no-interactive');
  const output = angular.succeed('npx traitmock init');
  expect(output).toContain('Route: generated files');
  expect(output).not.toContain('Left for you');
  angular.write({ 'src/app/greeter.ts': GREETER });

  const verdicts = angular.verdicts('test', 'src/app/greeter.spec.ts', './greeter.mock');
  expect(verdicts).toMatchObject(RIGHT_VERDICTS);
  expect(verdicts.unmet.output).toMatch(/FAIL .*greeter.spec.ts > greets/);

  const built = angular.succeed('npx tsc -p tsconfig.app.json --listFilesOnly');
  expect(built.match(/greeter.*|traitmock-setup/g)).toEqual(['greeter.ts']);
  angular.succeed('npm run build');
  expect(angular.succeed('npx traitmock init')).toContain('Nothing needed changing.');
});
