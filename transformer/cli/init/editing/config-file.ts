import type * as TS from 'typescript';
import { ts } from '../compiler';
import { withImport } from './add-import';
import { exportedObject, exportedValue } from './find-object';
import { Code, CodeStyle, type ConfigValue } from './code-style';

/** Keys and indexes from the exported object down. */
export type ConfigPath = readonly (string | number)[];

/**
 * A JSON, JavaScript or TypeScript configuration, edited in memory. Each edit touches only its own
 * characters, and returns false without any change where it cannot be sure of the effect.
 */
export class ConfigFile {
  private file: TS.SourceFile;

  constructor(
    readonly fileName: string,
    text: string,
  ) {
    this.file = parse(fileName, text);
  }

  get text(): string {
    return this.file.text;
  }

  get isValid(): boolean {
    return isValid(this.file);
  }

  get isJson(): boolean {
    return this.file.fileName.endsWith('.json');
  }

  get style(): CodeStyle {
    return new CodeStyle(this.file);
  }

  /** The value at `path`: 'absent' if there is surely none, 'unknown' if only running would tell. */
  find(path: ConfigPath): TS.Expression | 'absent' | 'unknown' {
    let node: TS.Expression | undefined = this.isValid ? exportedObject(this.file) : undefined;
    for (const key of path) {
      if (node && typeof key === 'number') {
        node = ts.isArrayLiteralExpression(node) ? node.elements[key] : undefined;
        continue;
      }
      if (!node || !ts.isObjectLiteralExpression(node)) return 'unknown';
      const found: TS.ObjectLiteralElementLike | undefined = node.properties.findLast(
        ({ name }) => !name || !('text' in name) || name.text === key,
      );
      if (!found) return 'absent';
      const isPlain: boolean = ts.isPropertyAssignment(found) && 'text' in found.name;
      node = isPlain ? (found as TS.PropertyAssignment).initializer : undefined;
    }
    return node ?? 'unknown';
  }

  string(path: ConfigPath): string | undefined {
    const node = this.find(path);
    return typeof node !== 'string' && ts.isStringLiteralLike(node) ? node.text : undefined;
  }

  /** The keys of the object at `path`, or nothing if only running would tell them all. */
  keys(path: ConfigPath): string[] | undefined {
    const node = this.find(path);
    if (node === 'absent') return [];
    if (node === 'unknown' || !ts.isObjectLiteralExpression(node)) return undefined;
    const keys = node.properties.flatMap(({ name }) => (name && 'text' in name ? name.text : []));
    return keys.length === node.properties.length ? keys : undefined;
  }

  /** The source text of the value, without its comments. */
  code(path: ConfigPath): string {
    const node = this.find(path);
    if (typeof node === 'string') return '';
    return this.print(node);
  }

  /** Whether the word is anywhere in the file but in a comment. */
  mentions(pattern: RegExp): boolean {
    return pattern.test(this.isJson ? this.text : this.print(this.file));
  }

  /** Gives a value to a key that has none. */
  add(path: ConfigPath, value: ConfigValue, place: 'withFirst' | 'withLast' = 'withLast'): boolean {
    const [above, key] = [path.slice(0, -1), String(path.at(-1))];
    if (place === 'withLast' && this.find(path) !== 'absent') return false;
    const parent = this.find(above);
    if (parent === 'absent') return this.add(above, { [key]: value });
    if (parent === 'unknown' || !ts.isObjectLiteralExpression(parent)) return false;
    return this.replaceText(this.style[place](parent, this.style.entryIn(parent, key, value)));
  }

  /** Adds to an array, and starts one if need be. */
  append(path: ConfigPath, value: ConfigValue): boolean {
    const list = this.find(path);
    const item = this.style.value(value);
    if (list === 'absent') return this.add(path, []) && this.append(path, value);
    if (list === 'unknown' || !ts.isArrayLiteralExpression(list)) return false;
    return this.replaceText(this.style.withLast(list, item));
  }

  /** Replaces each string `from` within the value at `path`. */
  replace(path: ConfigPath, from: string, to: ConfigValue): boolean {
    const top = this.find(path);
    let { text } = this;
    const visit = (node: TS.Node): void => {
      if (ts.isStringLiteralLike(node) && node.text === from) {
        text = text.slice(0, node.getStart()) + this.style.value(to) + text.slice(node.end);
      } else node.getChildren().toReversed().forEach(visit);
    };
    if (typeof top !== 'string') visit(top);
    return text !== this.text && this.replaceText(text);
  }

  /** Gives another value to a key that has one. `change` is told the source text of the old. */
  update(path: ConfigPath, change: (old: Code) => ConfigValue): boolean {
    const node = this.find(path);
    return typeof node !== 'string' && this.rewrite(node, change(new Code(node.getText())));
  }

  /** Imports `binding`, such as `a` or `{ a }`. Refuses in a CommonJS file. */
  addImport(binding: string, module: string): boolean {
    const { file } = this;
    return (
      ts.isExternalModule(file) && this.replaceText(withImport(file, binding, module, 'import'))
    );
  }

  /** Passes whatever the file exports through the function `name` of `module`. */
  wrapExport(name: string, module: string): boolean {
    const node = this.isValid && !this.isJson && exportedValue(this.file);
    if (!node || this.mentions(new RegExp(`\\b${name}\\b`))) return false;
    const syntax = ts.isExternalModule(this.file) ? 'import' : 'require';
    return (
      this.rewrite(node, new Code(`${name}(${node.getText()})`)) &&
      this.replaceText(withImport(this.file, `{ ${name} }`, module, syntax))
    );
  }

  private rewrite(node: TS.Node, value: ConfigValue): boolean {
    const { text, style } = this;
    return this.replaceText(
      text.slice(0, node.getStart()) + style.value(value) + text.slice(node.end),
    );
  }

  private print(node: TS.Node): string {
    const printer = ts.createPrinter({ removeComments: true });
    return printer.printNode(ts.EmitHint.Unspecified, node, this.file);
  }

  private replaceText(text: string): boolean {
    const next = parse(this.fileName, text);
    if (isValid(next)) this.file = next;
    return this.file === next;
  }
}

function parse(fileName: string, text: string): TS.SourceFile {
  const name = fileName.replace(/\.jsonc$/, '.json');
  return ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true);
}

function isValid(file: TS.SourceFile): boolean {
  return (file as unknown as { parseDiagnostics: unknown[] }).parseDiagnostics.length === 0;
}
