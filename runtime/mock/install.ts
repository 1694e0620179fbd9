import { defineHidden, usageError } from '../failures/mock-error';
import type { InstallOptions } from '../types/options';
import type { MockSpec } from '../types/spec';
import { checkOptions } from './check-input';
import { addInstallation, INSTALL_OPTIONS } from './installations';
import type { InstanceState, Options } from './instance';
import { redirectOf } from './redirect';
import { stateOf } from './state-of';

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

    const { shared = false, strict = false, ...mockOptions } = options;
    const mock = new mockClass(mockOptions);
    const state = stateOf(mock, install) as InstanceState;
    state.isStrict = strict;
    const dispose = addInstallation({ target: redirect, state, shared }, install);
    defineHidden(mock, Symbol.dispose, dispose);
    return mock;
  };
}
