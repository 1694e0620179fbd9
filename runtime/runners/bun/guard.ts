import { registry } from '../../lifetime/registry';
import { cannotVerify } from '../unverified';
import { bunTest } from './internals';

/** `bun test` tells of its end only through hooks that were registered ahead of the tests. */
export function guardBun(): boolean {
  if (registry.runner?.name === 'bun') return true;
  if (bunTest() === undefined) return false;
  throw cannotVerify(
    'under bun test without its hook',
    'Run bun test --preload traitmock/bun, or list that under [test] preload in bunfig.toml.',
  );
}
