/** An error that prints as its message alone, because no stack frame would help the user. */
export function setUpError(message: string): Error {
  return Object.assign(new Error(message), { stack: message });
}
