/** @mockable */
export interface Tokens {
  current(): string;
  refresh(): Promise<void>;
}
