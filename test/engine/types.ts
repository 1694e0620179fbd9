// The types that the engine's tests mock.

export interface User {
  id: number;
  address: { city: string };
}

/** @mockable */
export interface UserStore {
  find(id: number): User | undefined;
  save(user: User, notify?: boolean): void;
  load(id: number): Promise<User>;
  flush(): Promise<void>;
  current(): User;
}

/** @mockable */
export interface Greeter {
  greet(name: string): string;
  log(level: string, ...parts: unknown[]): void;
}

/** @mockable */
export interface Door {
  open(): void;
  close(): void;
  lock(code: number): void;
}

/** @mockable */
export interface Maths {
  add(a: number, b: number): number;
  factorial(n: number): number;
  next(): number;
  later(): Promise<number>;
}

/** @mockable */
export interface Sink {
  take(value: unknown): void;
}

/** @mockable */
export interface Settings {
  theme: string;
  readonly version: number;
  nickname?: string;
  reload?(force: boolean): boolean;
}

export const jane: User = { id: 7, address: { city: 'London' } };
