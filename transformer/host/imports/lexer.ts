/**
 * The tokens of a TypeScript or JavaScript text, found without a compiler, which takes half a second
 * to load. A string is `"` and its content, and a regular expression or a template with
 * substitutions is `0`. Of JSX, only the code in braces is left.
 */
export function lex(text: string, hasJsx: boolean): { tokens: string[]; comments: string[] } {
  const lexer = new Lexer(text, hasJsx);
  lexer.code(false);
  return lexer;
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
  ) {
    this.take(SHEBANG);
  }

  /** Up to and including the `}` that closes what is open, or else to the end. */
  code(isNested: boolean): void {
    const { text, tokens } = this;
    const start = tokens.length;
    for (let depth = 0; this.skipTrivia();) {
      const first = text[this.at]!;
      if (first === '{') depth += 1;
      else if (first === '}' && --depth < 0 && isNested) return void (this.at += 1);
      const isAmbiguous = first === '/' || (first === '<' && this.hasJsx);
      const isOperand =
        isAmbiguous &&
        expectsOperand(tokens, start) &&
        (first === '/' ? this.take(REGULAR_EXPRESSION) : this.element());
      tokens.push(isOperand ? '0' : this.token(first));
    }
  }

  private token(first: string): string {
    if (first === '"' || first === "'") return `"${this.quoted(first)}`;
    if (first === '`') return this.template();
    const start = this.at++;
    if (isWordPart(first.charCodeAt(0))) {
      while (this.at < this.text.length && isWordPart(this.text.charCodeAt(this.at))) this.at += 1;
    } else if (first === '=' ? this.text[this.at] === '>' : this.text[this.at] === first) {
      if ('=+-<'.includes(first)) this.at += 1;
    } else return first;
    return this.text.slice(start, this.at);
  }

  /** Returns whether any text is left. */
  private skipTrivia(): boolean {
    const { text } = this;
    while (this.at < text.length) {
      const start = this.at;
      const unit = text.charCodeAt(start);
      if (unit <= 32 || (unit > 127 && !isWordPart(unit))) this.at += 1;
      else if (unit !== SLASH) return true;
      else if (text[start + 1] === '*') {
        this.at = text.indexOf('*/', start + 2) + 1 || text.length;
        this.comments.push(text.slice(start, ++this.at));
      } else if (this.take(LINE_COMMENT)) this.comments.push(text.slice(start, this.at));
      else return true;
    }
    return false;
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
      this.at += 1;
      this.code(true);
      this.at -= 1;
    }
    return '0';
  }

  /** In a type, `<T>(a: T) => T` starts like an element. It is none, since it is never closed. */
  private element(): boolean {
    const [start, count] = [this.at, this.tokens.length];
    if (!this.notElements.has(start) && this.tagAndChildren()) return true;
    this.notElements.add(start);
    [this.at, this.tokens.length] = [start, count];
    return false;
  }

  private tagAndChildren(): boolean {
    const { text } = this;
    this.take(TAG_NAME);
    for (let depth = 0; text[this.at] === '<' || depth > 0;) {
      if (!this.skipTrivia()) return false;
      const token = this.token(text[this.at]!);
      this.tokens.push(token);
      depth += token === '<' ? 1 : token === '>' ? -1 : 0;
    }
    while (this.skipTrivia() && text[this.at] !== '>') {
      if (this.take(SELF_CLOSING)) return true;
      if (!this.take(ATTRIBUTE_PART) && !this.child()) return false;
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
    this.at += 1;
    this.code(true);
    return true;
  }

  private take(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    const isThere = pattern.test(this.text);
    if (isThere) this.at = pattern.lastIndex;
    return isThere;
  }
}

/** Whether a value can start after these tokens, of which those before `start` are another's. */
function expectsOperand(tokens: readonly string[], start: number): boolean {
  let last = tokens.length - 1;
  // These stand before an operand or after one, and so decide nothing.
  while (last >= start && ['!', '++', '--'].includes(tokens[last]!)) last -= 1;
  const token = last < start ? '(' : tokens[last]!;
  const isKeyword = (words: RegExp): boolean =>
    words.test(tokens[last] ?? '') && tokens[last - 1] !== '.';
  if (token !== ')') {
    return (
      isKeyword(BEFORE_OPERAND) || !(isWordPart(token.charCodeAt(0)) || '"]'.includes(token[0]!))
    );
  }
  for (let depth = 1; depth > 0 && last > start;) {
    last -= 1;
    depth += tokens[last] === ')' ? 1 : tokens[last] === '(' ? -1 : 0;
  }
  last -= 1;
  return isKeyword(BEFORE_CONDITION);
}

const ASCII_WORD_PARTS = Array.from({ length: 128 }, (_, unit) =>
  /[\w$#]/.test(String.fromCharCode(unit)),
);
const isWordPart = (unit: number): boolean =>
  unit < 128 ? ASCII_WORD_PARTS[unit]! : /\S/.test(String.fromCharCode(unit));

const SLASH = 47;
const BEFORE_CONDITION = /^(if|while|for|with)$/;
const BEFORE_OPERAND =
  /^(await|case|default|delete|do|else|in|instanceof|of|return|throw|typeof|void|yield)$/;

// Each of these matches one token at the current position, and in only one way.
const SHEBANG = /#!.*/y;
const LINE_COMMENT = /\/\/.*/y;
const REGULAR_EXPRESSION = /\/(?:[^\\/[\n]|\\.|\[(?:[^\\\]\n]|\\.)*\])+\/\w*/y;
const TAG_NAME = /<\s*[\w$.:\u00a1-\uffff-]*/y;
const ATTRIBUTE_PART = /[\w$:=\u00a1-\uffff-]+|"[^"]*"|'[^']*'/y;
const SELF_CLOSING = /\/\s*>/y;
const JSX_TEXT = /[^<>{}]*/y;
const CLOSING_TAG = /<\/[^<>{}]*>/y;
