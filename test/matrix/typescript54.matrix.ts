import { describeToolchain } from './support/describe-toolchain';

describeToolchain('typescript54');
