import { expectLoaderVerdicts, expectSameCoverage, type Setup } from '../loader/support/rules';
import { describeShapes } from './support/describe-shapes';
import { describeToolchain } from './support/describe-toolchain';
import {
  expectBunWatchesMocks,
  expectNoSilentPassOnBun,
  expectNoSilentPassOnDeno,
} from './support/other-runtimes';
import { expectEnvFileServesTsc } from './support/types';

describeToolchain('newest', (install) => {
  describeShapes(install);

  test('plain tsc knows every mock from traitmock-env.d.ts', () =>
    expectEnvFileServesTsc(install.project));

  test.each<Setup>([
    ['node-test', 'type stripping', 'module'],
    ['mocha', 'type stripping', 'module'],
    ['node-test', 'tsx first', 'module'],
    ['node-test', 'tsx last', 'module'],
    ['node-test', 'tsx first', 'commonjs'],
    ['mocha', 'tsx last', 'commonjs'],
  ])('the loader serves %s with %s, in a package of type %s', (...setup) =>
    expectLoaderVerdicts(install.project, setup),
  );

  test("the loader leaves Node's coverage as it was", () => expectSameCoverage(install.project));

  test('Bun has mocks in a worker, and watches their files', () =>
    expectBunWatchesMocks(install.project));

  test('Bun without the preload passes no wrong interaction', () =>
    expectNoSilentPassOnBun(install.project));

  test('Deno on generated files passes no wrong interaction', () =>
    expectNoSilentPassOnDeno(install.project));
});
