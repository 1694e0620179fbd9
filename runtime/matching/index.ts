// The public values of this folder.
export { arg } from './arg';
export { defineMatcher } from './define';
export { defineEquality } from './define-equality';
