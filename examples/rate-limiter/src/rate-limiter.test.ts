import { arg } from 'traitmock';
import { RateLimiter } from './rate-limiter';
import { LoggerMock, RedisMock } from './services';

const redis = new RedisMock();
const log = new LoggerMock();
const limiter = new RateLimiter(redis, log, 2);

test('opens a window with the first request', async () => {
  redis.expect_incr('requests:jane').resolves(1);
  redis.expect_expire('requests:jane', 60).resolves(1);

  expect(await limiter.admits('jane')).toBe(true);
});

test('refuses requests over the limit, and warns once', async () => {
  redis.expect_incr('requests:jane').answersFrom([2, 3, 4].map((count) => Promise.resolve(count)));
  log.expect_warn({ client: 'jane' }, arg.matches(/limit/));

  expect(await limiter.admits('jane')).toBe(true);
  expect(await limiter.admits('jane')).toBe(false);
  expect(await limiter.admits('jane')).toBe(false);
});

test('admits everyone while Redis is down', async () => {
  const outage = new Error('connection refused');
  redis.expect_incr(arg.any()).rejects(outage);
  log.expect_error({ err: outage }, 'cannot count requests');

  expect(await limiter.admits('jane')).toBe(true);
});
