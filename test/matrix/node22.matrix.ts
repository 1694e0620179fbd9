import { expectLoaderVerdicts, type Setup } from '../loader/support/rules';
import { describeToolchain } from './support/describe-toolchain';

describeToolchain('node22', (install) => {
  // Node 22 has no `using`, so it cannot run the shared suite by type stripping.
  test.each<Setup>([
    ['node-test', 'type stripping', 'none'],
    ['mocha', 'type stripping', 'none'],
    ['node-test', 'tsx last', 'none'],
  ])('the loader serves %s with %s, in a package of type %s', (...setup) =>
    expectLoaderVerdicts(install.project, setup),
  );
});
