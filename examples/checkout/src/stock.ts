import type { Line } from './order';

/** @mockable */
export interface Stock {
  /** Holds the goods and gives the reservation's id, or undefined when some are sold out. */
  reserve(lines: Line[]): Promise<string | undefined>;
  commit(reservation: string): Promise<void>;
  release(reservation: string): Promise<void>;
}
