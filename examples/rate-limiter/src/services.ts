import type { RedisCommander } from 'ioredis';
import type { BaseLogger } from 'pino';

// An alias is all it takes to mock an interface from a package, whole or in part.

/** @mockable */
export type Logger = BaseLogger;

/** @mockable */
export type Redis = Pick<RedisCommander, 'incr' | 'expire'>;
