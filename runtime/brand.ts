/** The key of a mock's state. From `Symbol.for`, so that all copies of the runtime share it. */
export const STATE = Symbol.for('traitmock.state');

/** Marks a TypeError that a mock threw, as its real type would have. */
export const FROM_MOCK = Symbol.for('traitmock.fromMock');

/** The name of `value` if it is a mock. */
export function mockName(value: object): string | undefined {
  return (value as { [STATE]?: { name: string } })[STATE]?.name;
}
