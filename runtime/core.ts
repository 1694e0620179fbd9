// The one door into the bundled part of the runtime: entry points import from here alone.
export { mockName } from './brand';
export { arg } from './matching/arg';
export { defineMatcher } from './matching/define';
