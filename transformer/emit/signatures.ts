// Builders for overloaded and generic signatures, which no mapped type can derive. The names that
// start with $ cannot hide a type of the user's, short of one that starts with $ too.
import type { GenericModel, MockModel, SignatureModel } from '../model/model';
import { quote } from '../model/text';
import { type EmitContext, declareParameters, fill, indent, passParameters } from './context';

/** An instantiation expression reports each overload that it does not fit, and still works. */
const IGNORE = '\n/** @ts-ignore */\n';

/** Ends a pattern that is there to infer: an erased signature may not fit what it gave. */
const ALWAYS = ' | object';

/** How many overloads the runtime's types can read off a function type. */
const READABLE_OVERLOADS = 16;

export interface Callable {
  /** A type with these signatures. */
  readonly type: string;
  readonly signatures: readonly SignatureModel[];
  readonly isConstructor?: boolean;
}

export function isPlain(signatures: readonly SignatureModel[]): boolean {
  return signatures.length === 1 && !signatures[0]?.generic;
}

/** An object type in which each of `names` has the type `type`, which may mention `$Name`. */
export function named(names: readonly string[], type: string): string {
  return `{\n${indent(`[$Name in ${names.map(quote).join(' | ')}]: ${type};`)}\n}`;
}

/** An object type with the builders called `names`. */
export function builders(
  names: readonly string[],
  callable: Callable,
  mock: MockModel,
  context: EmitContext,
): string {
  const { signatures, isConstructor } = callable;
  if (isPlain(signatures) && !isConstructor) {
    return named(names, `${context.runtime}Builder<$Name, ${callable.type}>`);
  }

  const isReadable =
    !isConstructor && signatures.length > 1 && signatures.length <= READABLE_OVERLOADS;
  const wildcards = isReadable ? firstWithRoom(signatures) : [];
  const parts = signatures.flatMap((signature, index) => {
    const { generic } = signature;
    const written = generic
      ? writeGeneric(callable, index, generic, mock, context)
      : { parameters: '', type: `(...args: $A${index}) => $R${index}` };
    return [
      ...(wildcards.includes(signature) ? [wildcardBuilder(callable, written, context)] : []),
      // A function type in place of OverloadBuilder would take the checker cubic time in the overloads.
      ...(generic
        ? genericBuilders(callable, signature, written, context)
        : [`${context.runtime}OverloadBuilder<$Name, $A${index}, $R${index}>`]),
    ];
  });
  if (needsArguments(signatures)) {
    parts.unshift(`${context.runtime}NoArguments<$Name, ${pick(callable, callable.type, 0)}>`);
  }
  if (isReadable) parts.push(`${context.runtime}OverloadErrors<$Name, ${callable.type}>`);
  const needsValue = signatures.some(({ generic }) => generic);
  let type = parts.join(' &\n');
  if (signatures.some(({ generic }) => !generic)) {
    const source = needsValue ? 'typeof $real' : callable.type;
    const slots = signatures.map(({ generic }, index) =>
      slot(callable, generic ? undefined : String(index)),
    );
    // With $Name in the condition, the checker works out only the builders that a test uses.
    const pattern = `[string, {\n${indent(slots.join('\n'))}\n}${ALWAYS}]`;
    type = `[$Name, ${source}] extends ${pattern} ?\n${indent(type)}\n: never`;
  }
  // Only a value can be given type arguments, and a parameter is a value that costs no code.
  return needsValue
    ? `globalThis.ReturnType<($real: ${callable.type}) => ${named(names, type)}>`
    : named(names, type);
}

/** One signature of a pattern. Inference pairs signatures off by position. */
function slot({ isConstructor }: Callable, suffix: string | undefined): string {
  const start = isConstructor ? 'new ' : '';
  return suffix === undefined
    ? `${start}(...args: never): unknown;`
    : `${start}(...args: infer $A${suffix}): infer $R${suffix};`;
}

/** The signature of `type` that has `later` others after it, as a function type. */
function pick(callable: Callable, type: string, later: number): string {
  if (later === 0 && !callable.isConstructor) return type;
  const slots = [slot(callable, ''), ...Array<string>(later).fill(slot(callable, undefined))];
  return `(${type} extends { ${slots.join(' ')} }${ALWAYS} ? (...args: $A) => $R : never)`;
}

/** One overload: its type parameters without the brackets, and its function type in their terms. */
interface Written {
  readonly parameters: string;
  readonly type: string;
}

function writeGeneric(
  callable: Callable,
  index: number,
  { typeParameters, peers, position, constrainedPeer }: GenericModel,
  mock: MockModel,
  context: EmitContext,
): Written {
  const erased = pick(callable, 'typeof $real', callable.signatures.length - 1 - index);
  const declared = declareParameters(typeParameters, (text) => fill(text, mock, context, erased));
  const instantiated = `${constrainedPeer ? IGNORE : ''}typeof $real${passParameters(typeParameters)}`;
  return {
    parameters: declared.slice(1, -1),
    type: pick(callable, instantiated, peers - 1 - position),
  };
}

function requiredCount({ params = [] }: SignatureModel): number {
  return params.filter((name) => !/^\.|\?$/.test(name)).length;
}

function needsArguments(signatures: readonly SignatureModel[]): boolean {
  return signatures.every((signature) => requiredCount(signature) > 0);
}

/** The first overload with room for a lone `arg.rest()`, and the first for a lone `arg.any()`. */
function firstWithRoom(signatures: readonly SignatureModel[]): (SignatureModel | undefined)[] {
  const some = signatures.filter(({ params = [] }) => params.length > 0);
  return [some[0], some.find((signature) => requiredCount(signature) <= 1)];
}

function wildcardBuilder(
  callable: Callable,
  { parameters, type }: Written,
  context: EmitContext,
): string {
  const part = (name: string): string =>
    `${context.runtime}Wildcard<$Name, ${callable.type}, ${type}, $Given, '${name}'>`;
  const declared = `<${parameters && `${parameters}, `}$Given = never>`;
  return `(${declared}(this: ${part('this')}, only: ${part('argument')}) => ${part('result')})`;
}

function genericBuilders(
  { signatures }: Callable,
  signature: SignatureModel,
  { parameters, type }: Written,
  context: EmitContext,
): string[] {
  const isOverloaded = signatures.length > 1;
  const result = `${context.runtime}BuilderResult<$Name, ${type}>`;
  const builder = (cut: string, declared = parameters): string =>
    `(<${declared}>(...args: ${context.runtime}BuilderArgs<${type}${cut}>) => ${result})`;

  const count = requiredCount(signature) + (signature.generic?.spreadsParameters ? 1 : -1);
  const cuts = Array.from({ length: count }, (_, leading) =>
    isOverloaded
      ? builder(`, ${leading}, true`)
      : builder(`, ${leading}, false, $Given`, `${parameters}, $Given = unknown`),
  );
  // The runtime's own form without arguments takes no type arguments.
  const forAnyArguments = needsArguments(signatures)
    ? [`($Name extends \`allow_\${string}\` ? <${parameters}>() => ${result} : unknown)`]
    : [];
  return [...forAnyArguments, builder(isOverloaded ? ', never, true' : ''), ...cuts];
}
