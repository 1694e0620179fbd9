import { isDeclaration } from '../../disk/paths';
import { declaredGlobals } from './globals';
import { lex } from './lexer';

/** How a file names another: by import, by import in either module format, or by directive. */
export type ReferenceKind = 'import' | 'dual' | 'path' | 'types';

export type Reference = readonly [kind: ReferenceKind, name: string];

export interface Scan {
  readonly references: readonly Reference[];
  /** It has an `import` or `export` of its own. What any other file declares is global. */
  readonly isModule: boolean;
  /** It augments a module, the globals or the libraries. */
  readonly augments: boolean;
  /** Of a declaration file that changes other files' types by these names alone. */
  readonly globals?: readonly string[];
}

const DIRECTIVE = /^\/\/\/\s*<reference\s(?:.*\s)?(path|types|lib)\s*=\s*['"]([^'"]+)/;

/** What a file refers to, and whether it can change the types of files that do not import it. */
export function scan(file: string, text: string): Scan {
  if (file.endsWith('.json')) return { references: [], isModule: true, augments: false };
  const isJavaScript = /\.[cm]?jsx?$/.test(file);
  const references = new Map<string, Reference>();
  const add = (kind: ReferenceKind, name: string): unknown =>
    references.set(kind + name, [kind, name]);
  let [isModule, augments, addsLibrary, depth] = [isJavaScript, false, false, 0];

  const { tokens: code, comments } = lex(text, isJavaScript || file.endsWith('x'));
  for (const comment of comments) {
    if (comment.startsWith('///')) {
      const [, kind, name = ''] = DIRECTIVE.exec(comment) ?? [];
      if (kind === 'lib') addsLibrary = augments = true;
      else if (kind) add(kind as ReferenceKind, name);
    } else if (isJavaScript && comment.startsWith('/**')) {
      // JavaScript has its type imports in comments.
      for (const rest of comment.split(/\bimport\b/).slice(1)) {
        for (const token of [';', 'import', ...lex(rest, false).tokens]) code.push(token);
      }
    }
  }

  const usual = text.includes('resolution-mode') ? 'dual' : 'import';
  for (let index = 0, before = ''; index < code.length; before = code[index++]!) {
    const token = code[index]!;
    if (token === '{') depth += 1;
    else if (token === '}') depth -= 1;
    else if (token[0] === '"') {
      const callee = before === '(' ? code[index - 2] : undefined;
      const isRequired = callee === 'require' && (isJavaScript || isImportEquals(code, index));
      const follows = before === 'from' || before === 'import' || before === 'module';
      if (callee === 'import' || isRequired) add('dual', unescaped(token.slice(1)));
      else if (follows) add(usual, unescaped(token.slice(1)));
      isModule ||= isRequired && depth === 0;
      augments ||= before === 'module';
    } else if (token === 'global') augments ||= before === 'declare';
    else if (token === 'export') {
      augments ||= /^as\s+namespace\b/.test(code[index + 1] ?? '');
      isModule ||= depth === 0;
    } else if (token === 'import' && !/^\(|=/.test(code[index + 1] ?? '')) {
      isModule ||= depth === 0;
    }
  }
  augments &&= !isJavaScript;
  const hasGlobals = isDeclaration(file) && !addsLibrary && (augments || !isModule);
  const globals = hasGlobals ? declaredGlobals(code, isModule) : undefined;
  return { references: [...references.values()], isModule, augments, globals };
}

/** `import a = require('…')`, with or without `type`. */
const isImportEquals = (code: string[], index: number): boolean =>
  code[index - 3]?.endsWith('=') === true &&
  code.slice(Math.max(0, index - 6), index).includes('import');

const unescaped = (content: string): string =>
  content.replace(
    /\\(?:x(\w\w)|u(\w{4})|u\{(\w{1,5})\}|\r?\n|(.))/g,
    (_, ...[byte, unit, point, plain = '']: (string | undefined)[]) => {
      const code = parseInt(byte ?? unit ?? point ?? '', 16);
      return Number.isNaN(code) ? plain : String.fromCodePoint(code);
    },
  );
