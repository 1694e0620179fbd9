import { presetTransformer } from './projects';
import { noticeEdits } from './reruns';
import type { Transformer, TransformerOptions } from './types';
import { wrapTransformer } from './wrap-transformer';

/**
 * The preset's transformer. Name it in `transform` to pass ts-jest's options, or with the option
 * `transformer` to have another one compile the files once they have their mocks.
 *
 * @example
 * transform: { '\\.[cm]?tsx?$': ['traitmock/jest-transformer', { tsconfig: 'tsconfig.test.json' }] }
 * transform: { '\\.[jt]sx?$': ['traitmock/jest-transformer', { transformer: '@swc/jest' }] }
 */
function createTransformer(options: TransformerOptions = {}): Transformer {
  const { revision: _revision, ...written } = options;
  noticeEdits(options);
  return 'transformer' in written ? wrapTransformer(written) : presetTransformer(written);
}

export = { createTransformer };
