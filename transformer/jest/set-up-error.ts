import { ConfigError, RefusalError } from '../host';

/** An error that Jest prints as its message alone, because no stack frame would help the user. */
export function setUpError(message: string): Error {
  return Object.assign(new Error(message), { stack: '' });
}

/** Runs `work`, and has what the host finds wrong with the project printed in that way. */
export function plainly<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    const isUsers = error instanceof ConfigError || error instanceof RefusalError;
    throw isUsers ? setUpError(error.message) : error;
  }
}
