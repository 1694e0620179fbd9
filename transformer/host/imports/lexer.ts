/**
 * The tokens of a TypeScript or JavaScript text, found without a compiler, which takes half a second
 * to load. A string is `"` and its content, a comment starts with its two marks, and a regular
 * expression or a template with substitutions is `0`. Of JSX, only the code in braces is left.
 */
export function tokensOf(text: string, hasJsx: boolean): string[] {
  const tokens: string[] = [];
  /** Where a `<` has proved to start no element, so that no attempt is made twice. */
  const notElements = new Set<number>();
  let at = 0;

  function take(pattern: RegExp): string | undefined {
    pattern.lastIndex = at;
    return pattern.test(text) ? text.slice(at, (at = pattern.lastIndex)) : undefined;
  }

  function skipTrivia(): void {
    for (;;) {
      while (text.charCodeAt(at) <= 32) at += 1;
      if (text[at] !== '/') return;
      if (text[at + 1] === '/') tokens.push(take(REST_OF_LINE) ?? '');
      else if (text[at + 1] === '*') {
        const end = text.indexOf('*/', at + 2);
        tokens.push(text.slice(at, (at = end < 0 ? text.length : end + 2)));
      } else return;
    }
  }

  /** Up to and including the `}` that closes what is open, or else to the end. */
  function code(isNested: boolean): void {
    /** For each open parenthesis, whether a statement follows it, as after `if (…)`. */
    const conditions: boolean[] = [];
    let [previous, depth, wantsOperand] = ['', 0, true];
    for (skipTrivia(); at < text.length; skipTrivia()) {
      const token = literal(wantsOperand) ?? take(TOKEN) ?? text.charAt(at++);
      if (token === '{') depth += 1;
      else if (token === '}' && --depth < 0 && isNested) return;
      else if (token === '(') conditions.push(CONDITIONS.has(previous));
      tokens.push(token);

      const word = previous === '.' ? `.${token}` : token;
      if (token === ')') wantsOperand = conditions.pop() ?? false;
      else if (!PREFIX_OR_POSTFIX.has(token)) {
        wantsOperand = BEFORE_OPERAND.has(word) || !ENDS_OPERAND.test(token);
      }
      previous = word;
    }
  }

  function literal(wantsOperand: boolean): string | undefined {
    const first = text[at];
    if (first === '"' || first === "'") return `"${quoted(first, false)}`;
    if (first === '`') return template();
    if (first === '/' && wantsOperand) return take(REGULAR_EXPRESSION) && '0';
    return first === '<' && wantsOperand && hasJsx && element() ? '0' : undefined;
  }

  /** Stops after the closing mark, or at what ends the piece early: a line break or `${`. */
  function quoted(mark: string, isTemplate: boolean): string {
    const start = (at += 1);
    for (; at < text.length && text[at] !== mark; at += 1) {
      if (text[at] === '\\') at += text.startsWith('\r\n', at + 1) ? 2 : 1;
      else if (isTemplate ? text.startsWith('${', at) : text[at] === '\n') break;
    }
    return text.slice(start, at++);
  }

  function template(): string {
    const head = quoted('`', true);
    if (text[at - 1] !== '$') return `"${head}`;
    for (; text[at - 1] === '$'; quoted('`', true)) {
      at += 1;
      code(true);
      at -= 1;
    }
    return '0';
  }

  /** In a type, `<T>(a: T) => T` starts like an element. It is none, since it is never closed. */
  function element(): boolean {
    const [start, count] = [at, tokens.length];
    if (!notElements.has(start) && tagAndChildren()) return true;
    notElements.add(start);
    [at, tokens.length] = [start, count];
    return false;
  }

  function tagAndChildren(): boolean {
    take(TAG_NAME);
    for (let depth = 0; text[at] === '<' || depth > 0;) {
      skipTrivia();
      const token = literal(false) ?? take(TOKEN);
      if (token === undefined) return false;
      tokens.push(token);
      depth += token === '<' ? 1 : token === '>' ? -1 : 0;
    }
    for (skipTrivia(); text[at] !== '>'; skipTrivia()) {
      if (take(SELF_CLOSING)) return true;
      if (!take(ATTRIBUTE_PART) && !child()) return false;
    }
    at += 1;
    for (take(JSX_TEXT); !take(CLOSING_TAG); take(JSX_TEXT)) if (!child()) return false;
    return true;
  }

  function child(): boolean {
    if (text[at] !== '{') return text[at] === '<' && element();
    at += 1;
    code(true);
    return true;
  }

  take(/#!.*/y);
  code(false);
  return tokens;
}

// Each pattern matches one token at the current position, and in only one way.
const TOKEN = /[\w$#\u00a1-\u2027\u202a-\ufefe]+|=>|\+\+|--|<<|\.\.\.|[^]/y;
const REST_OF_LINE = /.*/y;
const REGULAR_EXPRESSION = /\/(?:[^\\/[\n]|\\.|\[(?:[^\\\]\n]|\\.)*\])+\/\w*/y;
const TAG_NAME = /<\s*[\w$.:\u00a1-\uffff-]*/y;
const ATTRIBUTE_PART = /[\w$:=\u00a1-\uffff-]+|"[^"]*"|'[^']*'/y;
const SELF_CLOSING = /\/\s*>/y;
const JSX_TEXT = /[^<>{}]*/y;
const CLOSING_TAG = /<\/[^<>{}]*>/y;
const ENDS_OPERAND = /^[\w$#"\]\u00a1-\u2027\u202a-\ufefe]/;

const PREFIX_OR_POSTFIX = new Set(['!', '++', '--']);
const CONDITIONS = new Set(['if', 'while', 'for', 'with']);
const BEFORE_OPERAND = new Set(
  'await case default delete do else in instanceof of return throw typeof void yield'.split(' '),
);
