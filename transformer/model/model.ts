import type { EmptyValue } from '../../runtime/types/spec';
import type { CallsModel } from './calls';
import type { Problem } from './problems';

/**
 * The mocks and calls of one source file. Plain data: it holds no compiler object and survives
 * JSON.
 */
export interface FileModel {
  /** As the compiler names it. */
  readonly fileName: string;
  readonly mocks: readonly MockModel[];
  /** Its calls of `mock` and the like, where they were asked for. */
  readonly calls?: CallsModel;
  readonly problems: readonly Problem[];
  /** The file has an import or an export. */
  readonly isModule: boolean;
  /** The file is compiled to CommonJS. */
  readonly isCommonJs: boolean;
  /** CommonJS under `verbatimModuleSyntax`, where the checker refuses `import` and `export`. */
  readonly refusesModuleSyntax: boolean;
  /** How its relative imports end: `./a`, `./a.js` or `./a.ts`. */
  readonly importEnding: ImportEnding;
  /** Where top-level values can be inserted. */
  readonly top: Anchor;
  /** The length of its text. */
  readonly end: number;
}

export type ImportEnding = 'none' | 'js' | 'ts';

export interface Span {
  readonly start: number;
  readonly length: number;
}

/** A place between statements, ahead of everything in its block that could use a mock. */
export interface Anchor {
  readonly position: number;
  /** The statement before it has no semicolon of its own. */
  readonly needsSemicolon?: boolean;
  /** A comment follows, which stays with its statement only if it starts a line. */
  readonly needsLineBreak?: boolean;
}

export interface MockModel extends ShapeTree {
  readonly name: string;
  readonly tag: Span;
  /** The line and column of the tag, from 1. */
  readonly line: number;
  readonly column: number;
  readonly subject: Subject;
  readonly typeParameters: readonly TypeParameterModel[];
  /** The parameter list of an abstract class's constructor, as a tuple type. */
  readonly constructorArgs?: TypeText;
}

export interface ShapeTree extends ShapeModel {
  /** The types of nested members at every depth, nearest first. A tag has them only with `deep`. */
  readonly nested?: readonly ShapeModel[];
}

/** The members and signatures of one type. */
export interface ShapeModel {
  readonly members: readonly MemberModel[];
  readonly call: readonly SignatureModel[];
  readonly construct: readonly SignatureModel[];
  readonly index?: MemberShapeModel;
  /** For symbol keys that a test may have to name itself. */
  readonly symbolIndex?: MemberShapeModel;
  /** No generated file can name them all. */
  readonly hasUnnamedSymbols: boolean;
}

/** The annotated declaration. */
export interface Subject {
  readonly kind: 'type' | 'class' | 'abstractClass' | 'function';
  readonly name: string;
  /** The namespaces around it, outermost first. */
  readonly namespaces: readonly string[];
  /** Its file or namespace exports it, so the mock is exported too. */
  readonly exported: boolean;
  /** The name under which the file exports it, or its outermost namespace. */
  readonly importName?: string;
  /** Where its mock goes, unless that is the top level. */
  readonly anchor?: Anchor;
  /** The names of the namespaces that hold only types until the mock is added. */
  readonly typeOnlyNamespaces: readonly Span[];
  /** For a function assigned to a const. */
  readonly constant?: { readonly keyword: number; readonly after: Anchor };
}

export interface MemberShapeModel {
  readonly kind: 'method' | 'property';
  readonly readonly?: boolean;
  readonly optional?: boolean;
  readonly implemented?: boolean;
  /** A property has one, which describes its value. */
  readonly signatures: readonly SignatureModel[];
}

export interface MemberModel extends MemberShapeModel {
  readonly key: string | SymbolKey;
  /** `keyof` does not give this key as a string: it is protected, a number or an enum member. */
  readonly outsideKeyof?: boolean;
  /** What the setter takes, where that differs from what the getter gives. */
  readonly writeType?: TypeText;
  /** The property is itself a mock: the index of its type in `nested`, or `'cut'` past the limit. */
  readonly nested?: number | 'cut';
}

/** A symbol, as an expression in the annotated file or as an export of a project file. */
export interface SymbolKey {
  readonly expression?: string;
  /** The expression means the same in every file. */
  readonly global?: boolean;
  readonly exported?: { readonly file: string; readonly name: string };
}

export interface SignatureModel {
  readonly params?: readonly string[];
  readonly returns?: EmptyValue;
  readonly async?: boolean;
  /** Left out when it has no type parameters, or when their constraints cannot be written. */
  readonly generic?: GenericModel;
}

export interface GenericModel {
  readonly typeParameters: readonly TypeParameterModel[];
  /** How many overloads take this number of type arguments, and which of them this one is. */
  readonly peers: number;
  readonly position: number;
  /** A peer has constraints, which these type arguments need not meet. */
  readonly constrainedPeer: boolean;
  /** The type arguments decide what its rest parameter holds, as in `...args: Events[K]`. */
  readonly spreadsParameters: boolean;
}

export interface TypeParameterModel {
  readonly name: string;
  readonly isConst?: boolean;
  readonly constraint?: TypeText;
  readonly default?: TypeText;
  /** Its constraint or default has no name, and is inferred back from the subject. */
  readonly isInferred?: boolean;
}

/** A type as source text, with gaps for what is written differently from one file to the next. */
export type TypeText = readonly (string | Gap)[];

export type Gap =
  /** An import type for a project file. */
  | { readonly file: string }
  /** The annotated declaration's name, or the overload that the text belongs to. */
  | { readonly ref: 'subject' | 'signature' };
