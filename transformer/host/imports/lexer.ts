/**
 * Splits a TypeScript or JavaScript text without a compiler, which takes half a second to load. A
 * token is a brace, one of `KEYWORDS`, a string as `"` and its content, or all the other code between
 * two of these. A regular expression, a template with substitutions and JSX count as `0` there,
 * after the tokens of the code that they hold.
 */
export function lex(text: string, hasJsx: boolean): { tokens: string[]; comments: string[] } {
  const lexer = new Lexer(text, hasJsx);
  lexer.code(false);
  return lexer;
}

/** `text` with each comment as spaces, and each string, regular expression or JSX text as quotes. */
export function codeOf(text: string, hasJsx: boolean): string {
  const lexer = new Lexer(text, hasJsx, []);
  lexer.code(false);
  let code = '';
  for (const [start, end, isComment] of lexer.spans ?? []) {
    code = code.padEnd(start, '"') + (isComment ? '' : text.slice(start, end)).padEnd(end - start);
  }
  return code.padEnd(text.length, '"').slice(0, text.length);
}

class Lexer {
  readonly tokens: string[] = [];
  readonly comments: string[] = [];
  /** Where a `<` has proved to start no element, so that no attempt is made twice. */
  private readonly notElements = new Set<number>();
  private at = 0;

  constructor(
    private readonly text: string,
    private readonly hasJsx: boolean,
    /** Gets the stretches that are code or comment. */
    readonly spans?: [start: number, end: number, isComment?: boolean][],
  ) {
    this.take(SHEBANG);
  }

  /** Up to and including the `}` that closes what is open, or else to the end. */
  code(isNested: boolean): void {
    const { text, tokens } = this;
    const boundary = this.hasJsx ? BOUNDARY_WITH_JSX : BOUNDARY;
    let [depth, other] = [0, ''];
    for (;;) {
      boundary.lastIndex = this.at;
      const found = boundary.exec(text);
      const mark = found?.[0] ?? '';
      const end = found?.index ?? text.length;
      this.spans?.push([this.at, end]);
      other += text.slice(this.at, (this.at = end));
      if (mark === '/' && this.comment()) {
        other += ' ';
        continue;
      }
      if ((other = other.trim())) tokens.push(other);
      other = '';

      if (mark === '"' || mark === "'") tokens.push(`"${this.quoted(mark)}`);
      else if (mark === '`') tokens.push(this.template());
      else if ((mark === '/' || mark === '<') && this.operand(mark)) other = '0 ';
      else {
        this.at += mark.length;
        depth += mark === '{' ? 1 : mark === '}' ? -1 : 0;
        if (!mark || (isNested && depth < 0)) return;
        tokens.push(mark);
        this.spans?.push([end, this.at]);
      }
    }
  }

  private operand(mark: string): boolean {
    if (!expectsOperand(this.tokens)) return false;
    return mark === '/' ? this.take(REGULAR_EXPRESSION) : this.element();
  }

  private comment(): boolean {
    const { text, at: start } = this;
    if (text.startsWith('/*', start))
      this.at = (text.indexOf('*/', start + 2) + 1 || text.length) + 1;
    else if (!this.take(LINE_COMMENT)) return false;
    this.comments.push(text.slice(start, this.at));
    this.spans?.push([start, this.at, true]);
    return true;
  }

  /** The code in the braces of a template or of JSX. */
  private embedded(): void {
    this.at += 1;
    this.tokens.push('(');
    this.code(true);
    this.tokens.push(')');
  }

  /** Stops after the closing mark, or after what ends the piece early: a line break or the `$` of `${`. */
  private quoted(mark: string): string {
    const { text } = this;
    const start = (this.at += 1);
    for (; this.at < text.length && text[this.at] !== mark; this.at += 1) {
      if (text[this.at] === '\\') this.at += text.startsWith('\r\n', this.at + 1) ? 2 : 1;
      else if (mark === '`' ? text.startsWith('${', this.at) : text[this.at] === '\n') break;
    }
    return text.slice(start, this.at++);
  }

  private template(): string {
    const head = this.quoted('`');
    if (this.text[this.at - 1] !== '$') return `"${head}`;
    for (; this.text[this.at - 1] === '$'; this.quoted('`')) {
      this.embedded();
      this.at -= 1;
    }
    return '0';
  }

  /** In a type, `<T>(a: T) => T` starts like an element. It is none, since it is never closed. */
  private element(): boolean {
    const [start, count, spans] = [this.at, this.tokens.length, this.spans?.length ?? 0];
    if (!this.notElements.has(start) && this.tagAndChildren()) return true;
    this.notElements.add(start);
    [this.at, this.tokens.length] = [start, count];
    this.spans?.splice(spans);
    return false;
  }

  private tagAndChildren(): boolean {
    const { text } = this;
    this.take(TAG_NAME);
    // Type arguments, as in `<List<Row> />`.
    for (let depth = 0; text[this.at] === '<' || depth > 0;) {
      if (this.take(TYPE_PART)) continue;
      if (text[this.at] === '<' || text[this.at] === '>') depth += text[this.at++] === '<' ? 1 : -1;
      else return false;
    }
    while (text[this.at] !== '>') {
      if (this.take(SELF_CLOSING)) return true;
      if (!this.take(ATTRIBUTE_PART) && !this.comment() && !this.child()) return false;
    }
    this.at += 1;
    while (this.take(JSX_TEXT)) {
      if (this.take(CLOSING_TAG)) return true;
      if (!this.child()) break;
    }
    return false;
  }

  private child(): boolean {
    if (this.text[this.at] !== '{') return this.text[this.at] === '<' && this.element();
    this.embedded();
    return true;
  }

  private take(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    const isThere = pattern.test(this.text);
    if (isThere) this.at = pattern.lastIndex;
    return isThere;
  }
}

/** Whether a value can start after these tokens, so that `/` and `<` are no operators. */
function expectsOperand(tokens: readonly string[], end = tokens.length - 1): boolean {
  const token = tokens[end] ?? '(';
  if (token[0] === '"') return false;
  // `!`, `++` and `--` stand before an operand or after one, and so decide nothing.
  const last = token.slice(-80).replace(/(\s|!|\+\+|--)+$/, '');
  if (!last) return expectsOperand(tokens, end - 1);
  if (!last.endsWith(')')) return BEFORE_OPERAND.test(last) || !/[\p{ID_Continue}$\]]$/u.test(last);

  // A statement follows the parenthesis of a condition.
  for (let index = end, depth = 0; index >= 0; index -= 1) {
    const code = tokens[index]!;
    for (let at = code[0] === '"' ? -1 : code.length - 1; at >= 0; at -= 1) {
      if (code[at] === ')') depth += 1;
      else if (code[at] === '(' && --depth === 0)
        return BEFORE_CONDITION.test(code.slice(Math.max(0, at - 80), at));
    }
  }
  return false;
}

const KEYWORDS = 'import|export|from|require|module|declare';
const BOUNDARY = new RegExp(`["'\`/{}]|\\b(?<![$#]|[^.]\\.)(?:${KEYWORDS})\\b(?!\\$)`, 'g');
const BOUNDARY_WITH_JSX = new RegExp(`${BOUNDARY.source}|<<?`, 'g');
const BEFORE_CONDITION = /(?<![\w$.])(if|while|for|with)\s*$/;
const BEFORE_OPERAND =
  /(?<![\w$.#])(await|case|default|delete|do|else|in|instanceof|of|return|throw|typeof|void|yield)$/;

// Each of these matches one token at the current position, and in only one way.
const SHEBANG = /#!.*/y;
const LINE_COMMENT = /\/\/.*/y;
const REGULAR_EXPRESSION = /\/(?:[^\\/[\n]|\\.|\[(?:[^\\\]\n]|\\.)*\])+\/\w*/y;
const TAG_NAME = /<\s*[\w$.:\u00a1-\uffff-]*/y;
const TYPE_PART = /=>|[^<>=]+|=/y;
const ATTRIBUTE_PART = /[\s\w$:=\u00a1-\uffff-]+|"[^"]*"|'[^']*'/y;
const SELF_CLOSING = /\/\s*>/y;
const JSX_TEXT = /[^<>{}]*/y;
const CLOSING_TAG = /<\/[^<>{}]*>/y;
