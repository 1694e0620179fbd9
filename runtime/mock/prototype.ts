import '../lifetime/dispose';
import { verifyOnDisposal } from '../api/verify';
import { defineHidden } from '../failures/mock-error';
import { defineBuilders } from './builders';
import type { MockLayout } from './layout';
import { inheritedDescriptor } from './members';

/** Gives the prototype of a mock its parent, its members and its builders. */
export function preparePrototype(prototype: object, layout: MockLayout): MockLayout {
  const { spec } = layout;
  const parent = spec.base?.() ?? ((spec.call ?? spec.construct) ? Function : undefined);
  if (parent) Object.setPrototypeOf(prototype, parent.prototype as object);

  if (!layout.get(Symbol.dispose)) defineHidden(prototype, Symbol.dispose, dispose);
  if (spec.module) markAsModule(prototype);
  for (const member of layout.declared) {
    // A method named `constructor` is the instance's own, so the prototype's can name the class.
    const mayBeAbsent = member.shape.optional && member.shape.nested === undefined;
    if (mayBeAbsent || (member.isFixed && member.key === 'constructor')) continue;
    Object.defineProperty(prototype, member.key, inheritedDescriptor(member));
  }
  defineBuilders(prototype, layout);
  return layout;
}

/** The default import of a CommonJS module is the module. A declared `default` replaces this one. */
function markAsModule(prototype: object): void {
  defineHidden(prototype, '__esModule', true);
  Object.defineProperty(prototype, 'default', {
    configurable: true,
    get(this: object) {
      return this;
    },
  });
}

function dispose(this: object): void {
  verifyOnDisposal(this);
}
