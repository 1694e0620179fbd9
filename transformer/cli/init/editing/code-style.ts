import type * as TS from 'typescript';
import { isIdentifier, quote } from '../../../model/text';
import { ts } from '../compiler';

export type ConfigValue =
  string | boolean | readonly ConfigValue[] | { readonly [key: string]: ConfigValue } | Code;

/** An expression to be written as it is. */
export class Code {
  constructor(readonly text: string) {}
}

type List = TS.ObjectLiteralExpression | TS.ArrayLiteralExpression;

/** Formats new text to match a file's quotes, indentation and line endings. */
export class CodeStyle {
  readonly newLine: string;
  private readonly isJson: boolean;
  private readonly hasSingleQuotes: boolean;
  private readonly step: string;

  constructor(private readonly file: TS.SourceFile) {
    this.isJson = file.fileName.endsWith('.json');
    this.newLine = file.text.includes('\r\n') ? '\r\n' : '\n';
    this.hasSingleQuotes = !this.isJson && firstString(file)?.getText()[0] !== '"';
    this.step = /^[ \t]+(?=[\w"'.])/m.exec(file.text)?.[0] ?? '  ';
  }

  entry(key: string, value: ConfigValue): string {
    return `${this.isJson || !isIdentifier(key) ? this.value(key) : key}: ${this.value(value)}`;
  }

  value(value: ConfigValue): string {
    if (value instanceof Code) return value.text;
    if (typeof value === 'boolean') return String(value);
    if (typeof value === 'string')
      return this.hasSingleQuotes ? quote(value) : JSON.stringify(value);
    if (Array.isArray(value))
      return `[${value.map((item: ConfigValue) => this.value(item)).join(', ')}]`;
    const entries = Object.entries(value).map(([key, item]) => this.entry(key, item));
    return `{ ${entries.join(', ')} }`;
  }

  /** An entry for `parent`. If that spans lines, so does an object that is the entry's value. */
  entryIn(parent: List, key: string, value: ConfigValue): string {
    const isObject = typeof value === 'object' && !Array.isArray(value) && !(value instanceof Code);
    if (!isObject || !parent.getText().includes('\n')) return this.entry(key, value);
    const margin = this.newLine + this.indentIn(parent);
    const lines = Object.entries(value).map(
      ([name, item]: [string, ConfigValue]) => margin + this.step + this.entry(name, item),
    );
    return this.entry(key, new Code(`{${lines.join(',')}${margin}}`));
  }

  /** The file's text with `item` added to the end of an object or an array. */
  withLast(list: List, item: string): string {
    const { text } = this.file;
    const items = itemsOf(list);
    const last = items.at(-1);
    const close = list.end - 1;
    const end = text.slice(0, close).trimEnd().length;
    const isOneLine = !text.slice(list.getStart(), close).includes('\n');
    if (!last && isOneLine) {
      const padded = ts.isObjectLiteralExpression(list) ? ` ${item} ` : item;
      return text.slice(0, end) + padded + text.slice(close);
    }
    // A comment after the last item stays with it, so the comma and the new item go apart.
    const comma = last && !items.hasTrailingComma ? ',' : '';
    const split = last?.end ?? end;
    const gap = isOneLine ? ' ' : this.newLine + this.indentIn(list);
    const added = gap + item + (items.hasTrailingComma ? ',' : '');
    return text.slice(0, split) + comma + text.slice(split, end) + added + text.slice(end);
  }

  /** The file's text with `item` added to the start of an object or an array. */
  withFirst(list: List, item: string): string {
    const { text } = this.file;
    const [first] = itemsOf(list);
    if (!first) return this.withLast(list, item);
    const open = list.getStart() + 1;
    if (text.slice(open, first.getStart()).includes('\n')) {
      return `${text.slice(0, open)}${this.newLine}${this.indentIn(list)}${item},${text.slice(open)}`;
    }
    return `${text.slice(0, first.getStart())}${item}, ${text.slice(first.getStart())}`;
  }

  private indentIn(list: List): string {
    const indentAt = (position: number): string => {
      const { text } = this.file;
      return /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', position) + 1))?.[0] ?? '';
    };
    const last = itemsOf(list).at(-1);
    return last ? indentAt(last.getStart()) : indentAt(list.getStart()) + this.step;
  }
}

function itemsOf(list: List): TS.NodeArray<TS.Node> {
  return ts.isObjectLiteralExpression(list) ? list.properties : list.elements;
}

function firstString(node: TS.Node): TS.StringLiteral | undefined {
  return ts.isStringLiteral(node) ? node : ts.forEachChild(node, firstString);
}
