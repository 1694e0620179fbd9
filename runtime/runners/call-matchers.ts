import { loggedCalls } from '../api/calls';
import { usageError } from '../failures/mock-error';
import { callTargetOf } from '../mock/wrapper';

/** The names of the runners' matchers that read the calls of a mock function. */
export const CALL_MATCHER = /called/i;

/**
 * The subject and the arguments of one of those matchers, with our functions turned into what
 * it reads. They never look like the runner's own otherwise, which would change what `spyOn` does.
 */
export function forCallMatcher(
  name: string,
  subject: unknown,
  args: unknown[],
): [unknown, unknown[]] {
  const adapted = toHaveBeenCalled(subject);
  if (!/(Before|After)$/.test(name)) return [adapted, args];

  const other = toHaveBeenCalled(args[0]);
  if ((adapted === subject) !== (other === args[0])) {
    throw usageError(
      `${name}() cannot compare a mock of traitmock with one of the runner. Make both of one kind.`,
      forCallMatcher,
    );
  }
  return [adapted, [other, ...args.slice(1)]];
}

/**
 * Adapts `value` for the runner. Usage errors show this function's name, so it is the matcher's.
 */
function toHaveBeenCalled(value: unknown): unknown {
  const target = callTargetOf(value);
  if (target === undefined) return value;
  const { state, operation } = target;
  const logged = loggedCalls(state, [operation], toHaveBeenCalled);
  const calls = logged.map(({ args }) => args);
  return Object.assign(() => {}, {
    _isMockFunction: true,
    getMockName: () => operation.notation('', state.name).replace(/\(\)$/, ''),
    mock: { calls, lastCall: calls.at(-1), invocationCallOrder: logged.map(({ time }) => time) },
  });
}
