import { STATE } from '../brand';
import type { InstanceState } from './instance';

type Constructor = new (...args: unknown[]) => object;

/** Runs an abstract class's constructor, during which its members are mocked already. */
export function constructAbstract(state: InstanceState, mockClass: Constructor): object {
  const { spec, declared } = state.layout;
  const prototype = mockClass.prototype as object;

  // The instance does not exist until the constructor runs, so it finds its state on the prototype.
  const outer = Object.getOwnPropertyDescriptor(prototype, STATE);
  Object.defineProperty(prototype, STATE, {
    configurable: true,
    get(this: object) {
      state.self ??= this;
      return state;
    },
  });
  let self: object;
  state.isConstructing = true;
  try {
    const base = spec.base!() as Constructor;
    self = Reflect.construct(base, state.options.args ?? [], mockClass);
  } finally {
    state.isConstructing = false;
    if (outer) Object.defineProperty(prototype, STATE, outer);
    else Reflect.deleteProperty(prototype, STATE);
  }

  // Fields become default implementations, behind the mock's own members.
  for (const { key } of declared) {
    const field = Object.getOwnPropertyDescriptor(self, key);
    if (field && 'value' in field) state.store(key, field.value);
    Reflect.deleteProperty(self, key);
  }
  state.fields = new Map(state.values);
  state.loadProps();
  return self;
}
