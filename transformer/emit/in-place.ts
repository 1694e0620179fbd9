import type { Anchor, FileModel, Subject } from '../model/model';
import { quote } from '../model/text';
import { type Load, callInsertions } from './calls';
import { type Insertion, oneLine } from './insertions';
import { relativeSpecifier } from './paths';
import type { ValueEmitContext } from './context';
import { definition } from './spec';
import { classType, instanceType } from './types';

export interface InPlaceOptions {
  /** Whether to add types. Without them the text is plain JavaScript, for a transpiler. */
  readonly types: boolean;
  /** What to import in place of `'traitmock'`, for a file that cannot resolve it. */
  readonly runtimeSpecifier?: string;
  /** `'import'` if the output is an ES module whatever the tsconfig says. By default it decides. */
  readonly load?: Load;
  /** Leaves the `const` of a function for the checker to see. The caller must emit it as `let`. */
  readonly keepConst?: boolean;
  /** Adds no line break among the user's lines, for a runner that reads no source map. */
  readonly keepLines?: boolean;
  /** Exports each top-level mock by `module.exports`, where nothing compiles `export` to that. */
  readonly moduleExports?: boolean;
}

/** What to add to a file for its tags and its calls, in the order of their positions. */
export function inPlaceInsertions(model: FileModel, options: InPlaceOptions): Insertion[] {
  const load = options.load ?? (model.isCommonJs && !model.isModule ? 'require' : 'import');
  const calls = model.calls ? callInsertions(model.calls, model.end, { ...options, load }) : [];
  return [...tagInsertions(model, options, load), ...calls].sort((a, b) => a.position - b.position);
}

/** Values go on an existing line, ahead of the first statement that could use them. */
function tagInsertions(model: FileModel, options: InPlaceOptions, load: Load): Insertion[] {
  if (model.mocks.length === 0) return [];
  const { context, redirectable, imports } = inPlaceContext(model, options, load);
  const hoisted = new Map<number, { anchor: Anchor; pieces: InsertionText[] }>();
  const hoist = (anchor: Anchor, piece: InsertionText): void => {
    const group = hoisted.get(anchor.position) ?? { anchor, pieces: [] };
    hoisted.set(anchor.position, group);
    group.pieces.push(piece);
  };
  const rebinds: Insertion[] = [];
  const appended: Insertion[] = [];
  const redirected = new Set<string>();

  model.mocks.forEach((mock, index) => {
    const { kind, name, exported, constant, anchor = model.top } = mock.subject;
    const isAssigned = options.moduleExports && !mock.subject.anchor;
    const modifier = exported && !isAssigned ? 'export ' : '';
    const annotation = options.types ? `: ${classType(mock, context)}` : '';
    let text = `${modifier}const ${mock.name}${annotation} = ${definition(mock, context)};`;

    const identity = `${anchor.position} ${name}`;
    if (kind === 'function' && !redirected.has(identity)) {
      redirected.add(identity);
      // Rebinding leaves the function itself alone: its types, its name and its lines.
      const isTopLevel = mock.subject.anchor ? '' : ', true';
      const rebind = `${name} = ${redirectable}(${name}, ${quote(name)}${isTopLevel});`;
      if (!constant) text = `${otherReference(mock.subject, model, options)}${rebind} ${text}`;
      else {
        rebinds.push(...place(constant.after, [{ text: rebind, mock: index }]));
        if (!options.keepConst) rebinds.push(...constToLet(constant.keyword, index));
      }
    }
    if (options.types) {
      const type = modifier + instanceType(mock, context);
      if (mock.subject.anchor) text += ` ${type}`;
      else appended.push({ position: model.end, text: `\n${type}\n`, mock: index });
    }
    if (isAssigned) {
      const assignment = `\nmodule.exports.${mock.name} = ${mock.name};`;
      appended.push({ position: model.end, text: assignment, mock: index });
    }
    hoist(anchor, { text, mock: index });
  });

  const top = hoisted.get(model.top.position)?.pieces ?? [];
  const head = imports().map((text) => ({ text, mock: 0 }));
  hoisted.set(model.top.position, { anchor: model.top, pieces: [...head, ...top] });
  const statements = [...hoisted.values()].flatMap(({ anchor, pieces }) =>
    place(options.keepLines ? { ...anchor, needsLineBreak: false } : anchor, pieces),
  );
  return [...statements, ...rebinds, ...appended];
}

type InsertionText = Pick<Insertion, 'text' | 'mock'>;

/** The spaces keep positions in generated code distinct from the ends of the user's statements. */
function place(anchor: Anchor, pieces: readonly InsertionText[]): Insertion[] {
  const { position, needsSemicolon, needsLineBreak } = anchor;
  if (pieces.length === 0) return [];
  return [
    ...(needsSemicolon ? [{ position, text: ';', mock: 0, attached: true }] : []),
    ...pieces.map(({ text, mock }) => ({ position, text: ` ${oneLine(text)} `, mock })),
    ...(needsLineBreak ? [{ position, text: '\n', mock: 0 }] : []),
  ];
}

/** The start of an assignment to an exported copy of a function that rebinding does not reach. */
function otherReference(subject: Subject, model: FileModel, options: InPlaceOptions): string {
  const namespace = subject.namespaces.at(-1);
  if (namespace) return subject.exported ? `${namespace}.${subject.name} = ` : '';
  const isCommonJs = model.isCommonJs && options.load !== 'import';
  return isCommonJs && subject.importName === 'default' ? 'exports.default = ' : '';
}

/** `let` goes in front, and the old keyword into a comment. */
function constToLet(position: number, mock: number): Insertion[] {
  return [
    { position, text: 'let /*', mock, attached: true },
    { position: position + 'const'.length, text: '*/', mock, attached: true },
  ];
}

function inPlaceContext(
  model: FileModel,
  options: InPlaceOptions,
  load: Load,
): { context: ValueEmitContext; redirectable: string; imports: () => string[] } {
  const runtime = quote(options.runtimeSpecifier ?? 'traitmock');
  const specifier = (file: string): string =>
    relativeSpecifier(model.fileName, file, model.importEnding);
  const statements = new Map<string, string>();
  const imported = (name: string, from: string, local: string): string => {
    if (load === 'require') return `require(${from}).${name}`;
    statements.set(local, `import { ${name} as ${local} } from ${from};`);
    return local;
  };

  const context: ValueEmitContext = {
    runtime: `import(${runtime}).`,
    defineMock: imported('defineMock', runtime, '$defineMock'),
    fromJson: (literal) => `(globalThis.JSON.parse(${literal})${options.types ? ' as any' : ''})`,
    subject: (mock) => mock.subject.name,
    specifier,
    symbol: ({ expression, exported }) =>
      expression ??
      (exported &&
        imported(exported.name, quote(specifier(exported.file)), `$key${statements.size}`)),
  };
  const hasFunction = model.mocks.some(({ subject }) => subject.kind === 'function');
  return {
    context,
    redirectable: hasFunction ? imported('redirectable', runtime, '$redirectable') : '',
    imports: () => [...statements.values()],
  };
}
