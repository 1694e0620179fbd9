/** The functions of the runtime whose calls the generator completes. */
export const CALLEES = ['mock', 'deepMock', 'fake'] as const;

export type Callee = (typeof CALLEES)[number];

const NAME = `\\b(?:${CALLEES.join('|')})\\b`;
const LISTED = new RegExp(NAME);
/** Taken from a namespace, by a dot or by destructuring. */
const AS_MEMBER = new RegExp(
  `\\.(?<!\\b(?:jest|vi)\\s*\\.)\\s*${NAME}|${NAME}[^{};]*\\}\\s*(?:[=:]|from\\s*['"]traitmock['"])`,
);
/** An import of named bindings, or else any other mention of the package. */
const MENTION = /\bimport\s*(type\s*)?\{([^{}]*)\}\s*from\s*['"]traitmock['"]|['"`]traitmock['"`]/g;

/**
 * Whether a text could hold such a call. A yes costs a Program, so `jest.mock` and a variable called
 * `mock` must not give one.
 */
export function mentionsCalls(text: string): boolean {
  if (!text.includes('traitmock')) return false;
  return [...text.matchAll(MENTION)].some(([, typeOnly, list]) =>
    list === undefined ? AS_MEMBER.test(text) : !typeOnly && LISTED.test(list),
  );
}
