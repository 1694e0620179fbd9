import type * as TS from '../checker/api';

/** What every step of the analysis of one file needs. */
export interface Context extends TS.CheckedProgram {
  readonly file: TS.SourceFile;
  /** The mocks only have to run, so what serves their types alone is left out of the model. */
  readonly omitsTypes?: boolean;
}

/** The same, while the members of one type are described. */
export interface TypeContext extends Context {
  readonly type: TS.Type;
  /** Below the root of a deep mock: how many more results like `Promise<Api['x']>` to resolve. */
  readonly allowance?: { lookUps: number };
}

/** The same under a tag, where types are written too. `type` is the subject's, or one nested in it. */
export interface SubjectContext extends TypeContext {
  readonly declaration: Mockable;
  readonly symbol: TS.Symbol;
  readonly typeParameters: readonly TS.Type[];
}

export type Mockable = (
  | TS.InterfaceDeclaration
  | TS.TypeAliasDeclaration
  | TS.ClassDeclaration
  | TS.FunctionDeclaration
  | TS.VariableDeclaration
) & { readonly name: TS.Identifier };

export const hasSubject = (context: Context): context is SubjectContext => 'declaration' in context;

export const writesTypes = (context: Context): context is SubjectContext =>
  hasSubject(context) && !context.omitsTypes;

export function hasModifier(ts: TS.Syntax, node: TS.Declaration, flags: TS.ModifierFlags): boolean {
  return (ts.getCombinedModifierFlags(node) & flags) !== 0;
}

/** What an import or export stands for in the end. */
export function resolveAlias({ ts, checker }: Context, symbol: TS.Symbol): TS.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

/** The checker keeps several symbols for one declaration: local, exported and merged. */
export function sameSymbol(a: TS.Symbol | undefined, b: TS.Symbol | undefined): boolean {
  if (!a || !b) return false;
  const declaration = a.declarations?.[0];
  return a === b || (declaration !== undefined && b.declarations?.includes(declaration) === true);
}

export function alternativesOf(type: TS.Type): readonly TS.Type[] {
  return type.isUnion() ? type.types : [type];
}

export function isProjectFile({ program }: Context, file: TS.ProgramFile): boolean {
  return (
    !file.fileName.includes('/node_modules/') &&
    !program.isSourceFileDefaultLibrary(file) &&
    !program.isSourceFileFromExternalLibrary(file)
  );
}

export function isTypeScript(file: TS.SourceFile): boolean {
  return !file.isDeclarationFile && /\.[cm]?tsx?$/.test(file.fileName);
}

/** From 1. */
export function lineOf(file: TS.SourceFile, position: number): { line: number; column: number } {
  const { line, character } = file.getLineAndCharacterOfPosition(position);
  return { line: line + 1, column: character + 1 };
}
