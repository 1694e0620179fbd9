import { describeWorkspace } from './support/describe-workspace';

describeWorkspace('npm');
