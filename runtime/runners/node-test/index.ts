// `traitmock/node-test`: verifies every test, subtest and suite of node:test by itself.
import { createHook } from 'node:async_hooks';
import { registry } from '../../core';
import { NodeTracker, type TestClass } from './tracker';

if (registry.runner === undefined) {
  const tracker = new NodeTracker().activate();

  // The public hooks neither reach other people's suites nor run after `t.after`. Node does not
  // export its test class, but announces each instance as an asynchronous resource.
  const finder = createHook({
    init(_id, type, _trigger, resource) {
      if (type !== 'Test') return;
      let prototype = Object.getPrototypeOf(resource) as TestClass | null;
      while (prototype && !Object.hasOwn(prototype, 'fail')) {
        prototype = Object.getPrototypeOf(prototype) as TestClass | null;
      }
      if (prototype === null) return;
      finder.disable();
      tracker.follow(prototype);
    },
  }).enable();
}
