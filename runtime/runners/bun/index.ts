// The hook in `traitmock/bun`: verifies every test and suite of `bun test` by itself.
import { bunTest, registry } from '../../core';
import type { BunTest } from './internals';
import { BunTracker } from './tracker';

// The same preload serves `bun run`, where the process is guarded as it exits.
const bun = registry.runner === undefined ? bunTest() : undefined;
if (bun !== undefined) {
  if (bun.aroundEach === undefined || bun.aroundAll === undefined) {
    throw new Error('traitmock/bun needs Bun 1.5 or later, to verify tests. Run bun upgrade.');
  }
  new BunTracker(bun as Required<BunTest>).activate().follow();
}
