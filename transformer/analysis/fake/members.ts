import type * as TS from '../../checker/api';
import { type Context, hasModifier } from '../context';
import { platformOf } from './built-ins';
import { sourceOf } from './order';

export interface FakeMember {
  /** For a well-known symbol, its name in `Symbol`. */
  readonly name: string;
  readonly group: 'required' | 'optional' | 'symbols';
  readonly type: TS.Type;
  readonly source: TS.Node | undefined;
}

/** With one of these, `await` or a runner would take the fake for something else, and call it. */
const PROTOCOL_METHODS = ['then', 'asymmetricMatch'];
const OF_EVERY_PROMISE = /^(then|catch|finally|__@toStringTag@\d+)$/;

/** The public members of `type`, but for those that its built-in base brings with it. */
export function membersOf(
  context: Context,
  type: TS.Type,
  builtIn: TS.Type | undefined,
  nature: 'function' | 'promise' | undefined,
): FakeMember[] {
  const { ts, checker } = context;
  const inherited = new Map(builtIn?.getProperties().map((each) => [each.escapedName, each]));
  // An error's own type often narrows `name`.
  const isError = builtIn && platformOf(context, builtIn) === 'Error';

  return type.getProperties().flatMap((member): FakeMember[] => {
    const key = member.escapedName as string;
    const declaration = member.declarations?.[0];
    const original = inherited.get(member.escapedName);
    if (original && (!isError || original.declarations?.at(-1) === member.declarations?.at(-1))) {
      return [];
    }
    // Every function has one. To fill those of a window's classes would take the whole DOM.
    if (key === 'prototype' && nature === 'function') return [];
    if (isHidden(context, member) || (nature === 'promise' && OF_EVERY_PROMISE.test(key)))
      return [];

    const memberType = checker.getTypeOfSymbol(member);
    const isOptional =
      (member.flags & ts.SymbolFlags.Optional) !== 0 ||
      (memberType.flags & ts.TypeFlags.Never) !== 0 ||
      (PROTOCOL_METHODS.includes(key) && memberType.getCallSignatures().length > 0);
    const found = { type: memberType, source: sourceOf(declaration) };
    if (!key.startsWith('__@')) {
      return [{ ...found, name: member.name, group: isOptional ? 'optional' : 'required' }];
    }
    const name = isOptional ? undefined : wellKnownNameOf(context, member, type);
    return name === undefined ? [] : [{ ...found, name, group: 'symbols' }];
  });
}

function isHidden({ ts }: Context, member: TS.Symbol): boolean {
  const { valueDeclaration, escapedName } = member;
  return (
    (escapedName as string).startsWith('__#') ||
    (valueDeclaration !== undefined &&
      hasModifier(ts, valueDeclaration, ts.ModifierFlags.NonPublicAccessibilityModifier))
  );
}

/** Any other symbol is mostly a brand, and could not be named in a table. */
function wellKnownNameOf(
  { ts, checker }: Context,
  member: TS.Symbol,
  type: TS.Type,
): string | undefined {
  const key = checker.keyTypeOf(member, type)?.getSymbol();
  const owner = key?.valueDeclaration?.parent;
  const isWellKnown =
    owner && ts.isInterfaceDeclaration(owner) && owner.name.text === 'SymbolConstructor';
  return isWellKnown ? key.name : undefined;
}
