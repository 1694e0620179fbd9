import { describeToolchain } from './support/describe-toolchain';
import { TOOLCHAINS } from './support/toolchains';

describeToolchain(TOOLCHAINS.newest);
