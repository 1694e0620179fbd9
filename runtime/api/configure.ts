import { registry } from '../lifetime/registry';
import { checkOptions } from '../mock/check-input';

/**
 * Changes settings for everything set from now on.
 * @example configure({ locations: false }); // no source lines in failures, and faster set-up
 * @example configure({ copy: true }); // the default of every mock's option copy
 */
export function configure(settings: { locations?: boolean; copy?: boolean }): void {
  checkOptions(settings, { locations: 'boolean', copy: 'boolean' }, 'configure()', configure);
  registry.locations = settings.locations ?? registry.locations;
  registry.copy = settings.copy ?? registry.copy;
}
