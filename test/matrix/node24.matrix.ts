import { describeShapes } from './support/describe-shapes';
import { describeToolchain } from './support/describe-toolchain';

describeToolchain('node24', describeShapes);
