// `traitmock/threads`: lets a worker thread call a mock that lives in the test's thread.
export { connect } from './connect';
export { share } from './share';
export type { ThreadOptions } from './options';
export type { MockHandle } from './share';
