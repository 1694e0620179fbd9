import type { Logger, Redis } from './services';

const WINDOW_SECONDS = 60;

/** Lets each client make `limit` requests a minute. */
export class RateLimiter {
  constructor(
    private readonly redis: Redis,
    private readonly log: Logger,
    private readonly limit: number,
  ) {}

  async admits(client: string): Promise<boolean> {
    const key = `requests:${client}`;
    try {
      const count = await this.redis.incr(key);
      if (count === 1) await this.redis.expire(key, WINDOW_SECONDS);
      if (count === this.limit + 1) this.log.warn({ client }, 'over the limit');
      return count <= this.limit;
    } catch (error) {
      // An outage of the counter should not become an outage of the service.
      this.log.error({ err: error }, 'cannot count requests');
      return true;
    }
  }
}
