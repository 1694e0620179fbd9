// Builders for overloaded and generic signatures, which no mapped type can derive. The names that
// start with $ cannot hide a type of the user's, short of one that starts with $ too.
import type { GenericModel, MockModel, SignatureModel } from '../model/model';
import { quote } from '../model/text';
import { type Site, declareParameters, fill, indent, passParameters } from './site';

/** An instantiation expression reports each overload that it does not fit, and still works. */
const IGNORE = '\n/** @ts-ignore */\n';

/** Ends a pattern that is there to infer: an erased signature may not fit what it gave. */
const ALWAYS = ' | object';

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
  site: Site,
): string {
  const { signatures, isConstructor } = callable;
  if (isPlain(signatures) && !isConstructor) {
    return named(names, `${site.runtime}Builder<$Name, ${callable.type}>`);
  }

  // A function type in place of OverloadBuilder would take the checker cubic time in the overloads.
  const parts = signatures.flatMap((signature, index) =>
    signature.generic
      ? genericBuilders(callable, index, signature.generic, mock, site)
      : [`${site.runtime}OverloadBuilder<$Name, $A${index}, $R${index}>`],
  );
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

function genericBuilders(
  callable: Callable,
  index: number,
  generic: GenericModel,
  mock: MockModel,
  site: Site,
): string[] {
  const { typeParameters, peers, position, constrainedPeer } = generic;
  const erased = pick(callable, 'typeof $real', callable.signatures.length - 1 - index);
  const declared = declareParameters(typeParameters, (text) => fill(text, mock, site, erased));
  const instantiated = `${constrainedPeer ? IGNORE : ''}typeof $real${passParameters(typeParameters)}`;
  const signature = pick(callable, instantiated, peers - 1 - position);

  const params = callable.signatures[index]?.params ?? [];
  const required = params.filter((name) => !/^\.|\?$/.test(name)).length;
  const count = required + (generic.spreadsParameters ? 1 : -1);
  const flag = callable.signatures.length > 1 ? ', true' : '';
  const cuts = Array.from({ length: count }, (_, leading) => `, ${leading}${flag}`);
  return [flag && `, never${flag}`, ...cuts].map(
    (cut) =>
      `(${declared}(...args: ${site.runtime}BuilderArgs<${signature}${cut}>) => ` +
      `${site.runtime}BuilderResult<$Name, ${signature}>)`,
  );
}
