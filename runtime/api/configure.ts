import { registry } from '../lifetime/registry';
import { checkOptions } from '../mock/check-input';

/**
 * Changes settings for everything set from now on.
 * @example configure({ locations: false }); // no source lines in failures, and faster set-up
 */
export function configure(settings: { locations?: boolean }): void {
  checkOptions(settings, { locations: 'boolean' }, 'configure()', configure);
  registry.locations = settings.locations ?? registry.locations;
}
