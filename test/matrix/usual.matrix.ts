import { describeToolchain } from './support/describe-toolchain';

describeToolchain('usual');
