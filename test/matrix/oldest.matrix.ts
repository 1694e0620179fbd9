import { describeShapes } from './support/describe-shapes';
import { describeToolchain } from './support/describe-toolchain';
import { expectEnvFileServesTsc } from './support/types';

describeToolchain('oldest', (install) => {
  describeShapes(install);
  test('plain tsc knows every mock from traitmock-env.d.ts', () =>
    expectEnvFileServesTsc(install.project));
});
