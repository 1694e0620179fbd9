// The calls of `mock` and the like as text alone shows them. Whatever is unusual gives nothing.
import { CALLEES } from '../../analysis/calls/mentions';
import { afterTypeArguments, closingOf, type Outline } from './outline';

export interface WrittenCall {
  readonly start: number;
  readonly calleeEnd: number;
  /** Where its arguments start. */
  readonly headEnd: number;
  /** Equal for calls that have the same spec wherever they stand. Nothing if the place matters. */
  readonly key?: string;
}

const NAME = /(?<![\w$#]|[^.]\.)[A-Za-z_$][\w$]*/g;
const IMPORT = /(?<![\w$.])import\b[\w$\s{},*]*"+/g;
/** `this`, `typeof` or a computed key. */
const NAMES_VALUE = /\bthis\b|\btypeof\b(?!\s+import\b)|\[[\w$.\s]+\]\s*[?:(<]/;
const TYPE_WORDS = new Set(
  'any bigint boolean import keyof never null number object string typeof undefined unknown void'.split(
    ' ',
  ),
);

/** Every use of a callee's name, if the file has it from a plain import and only ever calls it. */
export function writtenCallsOf(outline: Outline): WrittenCall[] | undefined {
  const callees = calleesOf(outline);
  if (!callees) return undefined;
  const code = outline.code.replace(IMPORT, blank);

  const calls: (WrittenCall & { end: number; callee: string })[] = [];
  let [rest, restEnd] = ['', 0];
  for (const { 0: name, index: start } of code.matchAll(NAME)) {
    const callee = callees.get(name);
    if (!callee) continue;
    const calleeEnd = start + name.length;
    const headEnd = afterTypeArguments(code, calleeEnd);
    const end = code[headEnd] === '(' ? closingOf(code, headEnd) : undefined;
    // A body or a result type follows where a function of that name is declared.
    if (end === undefined || /^\s*[{:]/.test(code.slice(end, end + 80))) return undefined;
    calls.push({ start, calleeEnd, headEnd, end, callee });
    rest += `${code.slice(restEnd, start)} `;
    restEnd = headEnd;
  }
  rest += code.slice(restEnd);

  const isFixed = new Map<string, boolean>();
  return calls.map(({ end, callee, ...call }) => {
    const type = code.slice(call.calleeEnd, call.headEnd);
    if (!isFixed.has(type)) isFixed.set(type, meansOneType(type, rest));
    // A fake is described only as far as its argument reaches, which a variable would hide.
    const isFake = callee === 'fake';
    const hasKey = isFixed.get(type) && (!isFake || isLiteral(code.slice(call.headEnd, end)));
    return hasKey
      ? { ...call, key: outline.text.slice(call.start, isFake ? end : call.headEnd) }
      : call;
  });
}

/** The callee behind each local name. Nothing if the package is mentioned in any other way. */
function calleesOf({ text, code }: Outline): Map<string, string> | undefined {
  const lists = [...code.matchAll(IMPORT)]
    .filter(({ 0: { length }, index }) =>
      /['"]traitmock['"]$/.test(text.slice(index, index + length)),
    )
    .flatMap(([statement]) => /^import\s*(?:type\s*)?\{([^}]*)\}/.exec(statement)?.[1] ?? []);
  if (lists.length !== text.match(/['"`]traitmock['"`]/g)?.length) return undefined;
  return new Map(
    [...lists.join().matchAll(/([\w$]+)(?:\s+as\s+([^\s,]+))?/g)]
      .map(([, name = '', local = name]) => [local, name] as const)
      .filter(([, name]) => CALLEES.some((callee) => callee === name)),
  );
}

const blank = (text: string): string => ' '.repeat(text.length);

const isLiteral = (code: string): boolean =>
  !/[^\s\d"{}[\](),.-]/.test(code.replace(/[\w$]+\s*:|":|\b(true|false|null)\b/g, ''));

/** @param rest The file's code without its imports and the types of its calls. */
const meansOneType = (type: string, rest: string): boolean =>
  type !== '' &&
  !NAMES_VALUE.test(type) &&
  !/[^\s -~]/.test(type) &&
  (type.match(NAME) ?? []).every((name) => TYPE_WORDS.has(name) || isFileWide(name, rest));

/** A pattern for `name` up to its end. */
export const mentionOf = (name: string): string => `${name.replaceAll('$', '\\$')}(?![\\w$])`;

/** Whether a type's name means the same all over the file: no block or type parameter declares it. */
function isFileWide(name: string, code: string): boolean {
  const word = mentionOf(name);
  const declared = new RegExp(
    `\\b(?:interface|type|class|enum|namespace|module|import)\\s+${word}`,
    'g',
  );
  const parameter = new RegExp(`[<,]\\s*(?:const\\s+)?${word}\\s*(?:extends\\b|[,=]|>\\s*\\()`);
  const isNested = ({ index }: RegExpExecArray): boolean =>
    code.slice(0, index).split('{').length > code.slice(0, index).split('}').length;
  const hasGenericClass = /\bclass\b\s*[\w$]*\s*</.test(code);
  return !hasGenericClass && !parameter.test(code) && ![...code.matchAll(declared)].some(isNested);
}
