/**
 * Throws unless `value` has every required public member of `type`, at any depth, with a value of
 * the right kind. It shares no code with the generator.
 */
export function checkFake(ts, checker, type, value) {
  const seen = new Map();
  const { TypeFlags, SymbolFlags, ModifierFlags } = ts;

  const isRequired = (member) =>
    !(member.flags & (SymbolFlags.Optional | SymbolFlags.Prototype)) &&
    !/^(__[@#]|(then|asymmetricMatch)$)/.test(member.escapedName) &&
    !(checker.getTypeOfSymbol(member).flags & TypeFlags.Never) &&
    !(
      member.valueDeclaration &&
      ts.getCombinedModifierFlags(member.valueDeclaration) &
        ModifierFlags.NonPublicAccessibilityModifier
    );

  function fitsPrimitive(type, value) {
    if (type.isIntersection()) return type.types.some((part) => fitsPrimitive(part, value));
    if (value === undefined) return (type.flags & TypeFlags.VoidLike) !== 0;
    if (value === null) return (type.flags & TypeFlags.Null) !== 0;
    if (typeof value === 'symbol') return (type.flags & TypeFlags.ESSymbolLike) !== 0;
    if (typeof value === 'bigint') return (type.flags & TypeFlags.BigIntLike) !== 0;
    const literal = {
      string: () => checker.getStringLiteralType(value),
      number: () => checker.getNumberLiteralType(value),
      boolean: () => (value ? checker.getTrueType() : checker.getFalseType()),
    }[typeof value]();
    return type.value === value || checker.isTypeAssignableTo(literal, type);
  }

  /** The first thing that is wrong, if any. */
  function fault(type, value, path) {
    if (type.flags & (TypeFlags.Any | TypeFlags.Unknown)) return undefined;
    if (type.isUnion()) {
      const fits = type.types.some((each) => !fault(each, value, path));
      return fits ? undefined : `${path} fits no alternative of ${checker.typeToString(type)}`;
    }
    const wrongKind = () => `${path} is no ${checker.typeToString(type)}`;
    if (Object(value) !== value) return fitsPrimitive(type, value) ? undefined : wrongKind();
    if (!(type.flags & (TypeFlags.StructuredType | TypeFlags.NonPrimitive))) return wrongKind();
    const signatures = type.getCallSignatures().length + type.getConstructSignatures().length;
    if (signatures > 0 && typeof value !== 'function') return wrongKind();

    const verdicts = seen.get(value) ?? seen.set(value, new Map()).get(value);
    if (!verdicts.has(type)) {
      verdicts.set(type, undefined).set(type, faultOfMembers(type, value, path));
    }
    return verdicts.get(type);
  }

  function faultOfMembers(type, value, path) {
    const isPlain = Object.getPrototypeOf(value) === Object.prototype;
    for (const member of type.getProperties().filter(isRequired)) {
      const { name } = member;
      if (name === 'prototype' && typeof value === 'function') continue;
      // A built-in class answers for its own members, some of which this Node may be too old for.
      if (!isPlain && typeof value !== 'function' && !Object.hasOwn(value, name)) {
        const file = member.declarations?.[0].getSourceFile().fileName ?? '';
        if (name in value || /\/lib\.es[\w.]+$/.test(file)) continue;
        if (member.declarations?.[0].parent.name?.text === value.constructor.name) continue;
      }
      if (!(name in value)) return `${path}.${name} is missing`;
      if (!Object.hasOwn(value, name)) continue;
      const found = fault(checker.getTypeOfSymbol(member), value[name], `${path}.${name}`);
      if (found) return found;
    }
    return undefined;
  }

  const found = fault(type, value, 'the fake');
  if (found) throw new Error(found);
}
