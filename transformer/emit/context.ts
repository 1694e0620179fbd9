import type { MockModel, SymbolKey, TypeParameterModel, TypeText } from '../model/model';
import { quote } from '../model/text';

/** How the file being written refers to things. Each route has its own. */
export interface EmitContext {
  /** What stands before the name of one of the runtime's types. */
  readonly runtime: string;
  /** The name of the annotated declaration. */
  subject(mock: MockModel): string;
  /** The module specifier of a project file. */
  specifier(file: string): string;
}

/** The context of a file that holds code, and not only types. */
export interface ValueEmitContext extends EmitContext {
  readonly defineMock: string;
  /**
   * Set if nobody reads the output: a JSON string costs the compiler far less than an object
   * literal.
   */
  readonly fromJson?: (literal: string) => string;
  /** An expression for a symbol, if this file can have one. */
  symbol(key: SymbolKey): string | undefined;
}

/**
 * Writes a `TypeText` as source. `signature` is the function type of the overload that it belongs
 * to.
 */
export function fill(
  text: TypeText,
  mock: MockModel,
  context: EmitContext,
  signature = '',
): string {
  return text
    .map((part) => {
      if (typeof part === 'string') return part;
      if ('file' in part) return `import(${quote(context.specifier(part.file))})`;
      return part.ref === 'subject' ? context.subject(mock) : signature;
    })
    .join('');
}

/** `<T extends A = B>`, or nothing. */
export function declareParameters(
  parameters: readonly TypeParameterModel[],
  write: (text: TypeText) => string,
): string {
  const declared = parameters.map(
    ({ name, isConst, constraint, default: fallback }) =>
      (isConst ? 'const ' : '') +
      name +
      (constraint ? ` extends ${write(constraint)}` : '') +
      (fallback ? ` = ${write(fallback)}` : ''),
  );
  return declared.length > 0 ? `<${declared.join(', ')}>` : '';
}

/** `<T>`, or nothing. */
export function passParameters(parameters: readonly TypeParameterModel[]): string {
  return parameters.length > 0 ? `<${parameters.map(({ name }) => name).join(', ')}>` : '';
}

/** The mocked type. */
export function subjectType(mock: MockModel, context: EmitContext): string {
  const name = context.subject(mock);
  return mock.subject.kind === 'function'
    ? `(typeof ${name})`
    : name + passParameters(mock.typeParameters);
}

export function indent(text: string): string {
  return text.replace(/^(?=.)/gm, '  ');
}
