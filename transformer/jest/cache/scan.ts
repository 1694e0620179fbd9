/** How a file names another: by import, by import in either module format, or by directive. */
export type ReferenceKind = 'import' | 'dual' | 'path' | 'types';

export type Reference = readonly [kind: ReferenceKind, name: string];

export interface Scan {
  readonly references: readonly Reference[];
  /** The file can change the types of files that do not import it. */
  readonly ambient: boolean;
}

// Only comments that open a line are dropped: elsewhere, `/*` may be part of a string or JSX.
const COMMENT = /^[ \t]*(?:\/\/.*|\/\*[^]*?\*\/)/gm;
const GAP = String.raw`(?:\s|/\*[^]*?\*/|//.*\n)*`;
const IMPORT = new RegExp(
  String.raw`\b(from|import|module|import${GAP}\(|require${GAP}\()${GAP}(['"\x60])([^'"\x60\n]+)\2`,
  'g',
);
const IMPORT_EQUALS = /\bimport\s[^;=]*=\s*$/;
const DIRECTIVE = /^[ \t]*\/\/\/\s*<reference\s[^>]*?\b(path|types|lib)\s*=\s*['"]([^'"]+)/gm;
const AUGMENTATION = /\bdeclare\s+(?:global\b|module\s*['"])|\bexport\s+as\s+namespace\b/;
const MODULE_SYNTAX = /^(?:export\b|import\s*[\w$]*\s*[{*'",]|import\s+[\w$ ]+\sfrom\b)/m;
const NAMESPACE = /\b(?:namespace|module)\s+[\w$.]+\s*\{|`/;

/**
 * What a file refers to, found without parsing it. The scan may report too much, which costs a
 * recompile at worst. `isModule` parses the file, and is asked only when the text leaves a doubt.
 */
export function scan(fileName: string, text: string, isModule: () => boolean): Scan {
  if (fileName.endsWith('.json')) return { references: [], ambient: false };
  const isJavaScript = /\.[cm]?jsx?$/.test(fileName);
  // JavaScript has type imports in its comments.
  const code = isJavaScript ? text : text.replace(COMMENT, '');
  const references = new Map<string, Reference>();
  const add = (kind: ReferenceKind, name = ''): unknown =>
    references.set(kind + name, [kind, name]);

  let namesLibrary = false;
  for (const [, kind, name] of text.matchAll(DIRECTIVE)) {
    if (kind === 'lib') namesLibrary = true;
    else add(kind as ReferenceKind, name);
  }
  const choosesMode = code.includes('resolution-mode');
  for (const { 1: keyword = '', 3: name, index } of code.matchAll(IMPORT)) {
    if (!keyword.startsWith('require')) add(choosesMode ? 'dual' : 'import', name);
    else if (isJavaScript || IMPORT_EQUALS.test(code.slice(Math.max(0, index - 200), index))) {
      add('dual', name);
    }
  }

  const ambient =
    !isJavaScript &&
    (namesLibrary || AUGMENTATION.test(code) || !(looksLikeModule(code) || isModule()));
  return { references: [...references.values()], ambient };
}

function looksLikeModule(code: string): boolean {
  const start = code.search(MODULE_SYNTAX);
  return start >= 0 && !NAMESPACE.test(code.slice(0, start));
}
