// The API tells neither the type of a member's key nor what a mapped type copies, so both are
// worked out here from declarations and constraints.
import { memoized } from '../../memoized';
import type * as TS from '../api';
import type { NativeSymbol, NativeType, Wrappers } from './objects';
import { NativeLimitError, type RemoteChecker } from './remote';

export function mappedTypeQuestions(
  checker: RemoteChecker,
  wrap: Wrappers,
  mappedFlag: number,
): Pick<TS.Checker, 'keyTypeOf' | 'mappedKeysOf' | 'mappedSourceOf'> {
  const { ts } = wrap;
  const alternativesOf = (type: NativeType): NativeType[] =>
    type.is(ts.TypeFlags.Union) ? type.types! : [type];

  const mappedKeysOf = (type: NativeType): NativeType | undefined =>
    type.isMapped() ? wrap.type(type.remote.getConstraintType()) : undefined;

  function mappedSourceOf(type: NativeType): NativeType | undefined {
    const keys = mappedKeysOf(type);
    if (!keys) return undefined;
    const operand = (wrap.optionalType(keys.remote.getOrigin()) ?? keys).type;
    const values = (): NativeType[] => alternativesOf(wrap.type(type.remote.getTemplateType()));
    return operand ?? values().find(({ objectType }) => objectType)?.objectType;
  }

  /** By the names of the members that they give. */
  const keysOf = memoized((type: NativeType): Map<string, NativeType> => {
    const nameOf = ({ remote }: NativeType): string => String(remote.escapedName ?? remote.value);
    return new Map(alternativesOf(mappedKeysOf(type)!).map((key) => [nameOf(key), key]));
  });

  /** Looks in the mapped types that `owner` is made of. */
  function mappedKeyOf(name: string, owner: NativeType): NativeType | undefined {
    if (owner.isMapped()) return keysOf(owner).get(name);
    for (const part of owner.types ?? (owner.target ?? owner).getBaseTypes() ?? []) {
      const key = mappedKeyOf(name, part);
      if (key) return key;
    }
    return undefined;
  }

  function keyTypeOf(member: NativeSymbol, owner: NativeType): NativeType | undefined {
    const name = ts.getNameOfDeclaration(member.declarations?.[0]);
    const isMapped = (member.remote.checkFlags & mappedFlag) !== 0;
    if (name && ts.isComputedPropertyName(name)) {
      const { expression } = name;
      const isLiteral = ts.isStringLiteralLike(expression) || ts.isNumericLiteral(expression);
      if (isMapped || !isLiteral) return wrap.type(checker.getTypeAtLocation(expression));
    }
    if (name) return undefined;
    const key = mappedKeyOf(member.name, owner);
    // Only an `as` clause or a spread gets here.
    if (!key && (member.escapedName as string).startsWith('__@')) {
      throw new NativeLimitError(`it does not tell which symbol ${member.name} is`);
    }
    return key;
  }

  return { keyTypeOf, mappedKeysOf, mappedSourceOf };
}
