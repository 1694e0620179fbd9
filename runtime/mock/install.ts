import { verifyOnDisposal } from '../api/verify';
import { scopeView } from '../engine/views';
import { hide, usageError } from '../failures/mock-error';
import { currentScope } from '../lifetime/ownership';
import type { InstallOptions } from '../types/options';
import type { MockSpec } from '../types/spec';
import { checkOptions } from './check-input';
import type { InstanceState, Options } from './instance';
import { installations, redirectOf } from './redirect';
import { stateOf } from './state-of';

const INSTALL_OPTIONS = {
  name: 'string',
  ordered: 'boolean',
  record: 'boolean',
  copy: 'boolean',
  shared: 'boolean',
  strict: 'boolean',
} as const;

/** The static `install` of a function's mock class. */
export function installerFor(
  mockClass: new (options: Options) => object,
  spec: MockSpec,
): (options?: InstallOptions) => object {
  return function install(options = {}) {
    checkOptions(options, INSTALL_OPTIONS, `${spec.name}.install()`, install);
    const redirect = redirectOf(spec.target!());
    if (redirect === undefined) {
      throw usageError(
        `${spec.name} cannot be installed, because its function does not redirect calls. ` +
          'Compile it with the traitmock transformer, or wrap it in redirectable().',
        install,
      );
    }
    const scope = currentScope();
    if (scope.ended) {
      throw usageError(
        `${spec.name} cannot be installed, because ${scopeView(scope)} has ended. ` +
          'Await the code that installs it.',
        install,
      );
    }

    const { shared = false, strict = false, ...mockOptions } = options;
    const mock = new mockClass(mockOptions);
    const state = stateOf(mock, install) as InstanceState;
    state.isStrict = strict;
    const installation = { redirect, state, scope, shared };
    const resource = {
      release(): void {
        const index = installations.indexOf(installation);
        if (index >= 0) installations.splice(index, 1);
        scope.resources.delete(resource);
      },
    };
    installations.push(installation);
    scope.resources.add(resource);
    hide(mock, Symbol.dispose, () => {
      resource.release();
      verifyOnDisposal(mock);
    });
    return mock;
  };
}
