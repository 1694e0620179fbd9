import { bundledCompiler } from '../../host/bundled-compiler';

export const ts = bundledCompiler();
