// `traitmock/http`: the engine behind a real HTTP server.
export { MockServer } from './mock-server';
export type {
  MockReply,
  MockRequest,
  MockServerOptions,
  RequestAllowance,
  RequestExpectation,
  RequestPattern,
} from './types';
