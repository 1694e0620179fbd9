// `traitmock/http`: the engine behind a real HTTP server.
export { MockServer } from './mock-server';
export type { RequestPattern } from './pattern/types';
export type {
  MockFile,
  MockReply,
  MockRequest,
  MockServerOptions,
  RequestAllowance,
  RequestExpectation,
} from './types';
