import type { Boundary } from '../failures/location';
import { defineHidden } from '../failures/mock-error';
import type { MockSpec } from '../types/spec';
import { constructAbstract } from './abstract-class';
import { createCallable } from './callable';
import { checkMockOptions, checkSpec } from './check-input';
import { installerFor } from './install';
import { InstanceState, type Options } from './instance';
import { MockLayout } from './layout';
import { NestedTypes, NestingState } from './nested';
import { preparePrototype } from './prototype';
import { realFunctionOf } from './redirect';

const NO_OPTIONS: Options = {};

class NoMetadata {}

/**
 * Makes a mock class. Generated code calls this, and so can a mock written by hand.
 * @example
 * const GreeterMock = defineMock<MockClass<Greeter>>({
 *   name: 'GreeterMock',
 *   members: [{ key: 'greet', params: ['name'], returns: 'string' }],
 * });
 */
export function defineMock<Class = unknown>(spec: MockSpec): Class {
  checkSpec(spec, defineMock);
  // Deferred until the first instance: most classes of a module go unused, and the base class or a
  // symbol key may not be initialised yet.
  let layout: MockLayout | undefined;

  class Mock {
    constructor(options: Options = NO_OPTIONS) {
      layout ??= preparePrototype(Mock.prototype, new MockLayout(spec, new NestedTypes(spec)));
      if (options !== NO_OPTIONS) checkMockOptions(options, layout, Mock as unknown as Boundary);

      const state = layout.isNesting
        ? new NestingState(layout, options)
        : new InstanceState(layout, options);
      if (spec.target) state.real = realFunctionOf(spec.target());
      const self = spec.abstract
        ? constructAbstract(state, new.target as new () => object)
        : (layout.call ?? layout.construct)
          ? createCallable(state, new.target.prototype)
          : this;
      state.attach(self);
      return self;
    }
  }

  // Without a parent of its own, reflect-metadata gives a class that of its prototype's parent.
  Object.setPrototypeOf(Mock, NoMetadata);
  Object.defineProperty(Mock, 'name', { value: spec.name });
  if (spec.target) defineHidden(Mock, 'install', installerFor(Mock, spec));
  return Mock as Class;
}
