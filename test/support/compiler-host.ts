import ts from 'typescript';
import requireOnce from './shared/require-once';

const { shareParsedFiles } = requireOnce('./parsed-files');

/** The compiler's usual host, but it parses the checkout's packages only once for each worker. */
export const createCompilerHost = (options: ts.CompilerOptions): ts.CompilerHost =>
  shareParsedFiles(ts.createCompilerHost(options));
