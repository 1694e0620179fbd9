/** A name after a declaring keyword, or after a comma as in `var a, b`. That finds a few too many. */
const DECLARED =
  /(?:\b(?:interface|type|class|enum|namespace|module|var|let|const|function|import)\s+|,\s*)(?=([\p{ID_Continue}$]+))/gu;

/**
 * Every global and ambient module that a declaration file declares, from the lexer's tokens. Nothing
 * if it augments a module or declares a pattern, which take effect under no name of their own.
 */
export function declaredGlobals(
  tokens: readonly string[],
  isModule: boolean,
): string[] | undefined {
  const names = new Set<string>();
  const code: string[] = [];
  /** For the file and each open brace, whether what is declared there is global. */
  const scopes = [!isModule];
  for (const [index, token] of tokens.entries()) {
    const before = tokens[index - 1] ?? '';
    if (token === '{') scopes.push(/(^|[\s;])global$/.test(before));
    else if (token === '}') scopes.pop();
    else if (token[0] !== '"') {
      if (scopes.at(-1) || (before === 'export' && token.startsWith('as'))) code.push(token);
    } else if (before === 'module') {
      if (isModule || scopes.length > 1 || token.includes('*')) return undefined;
      names.add(`${token}"`);
    }
  }
  for (const [, name] of code.join(' ').matchAll(DECLARED)) names.add(name!);
  return [...names];
}

const COMMENT_OR_DECLARED =
  /\/\*[^]*?\*\/|\b(?:interface|type|class|enum|namespace|var|let|const|function)\s+(?=([\w$]+))/g;

/** The same for a file of the standard library, which is too large to lex and plain enough without. */
export const libraryGlobals = (text: string): string[] =>
  Array.from(text.matchAll(COMMENT_OR_DECLARED), ([, name]) => name ?? []).flat();
