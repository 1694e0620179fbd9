// A type node from the API has names without their symbols. They are found again in the type.
import type * as TS from '../api';
import type { NativeSignature, NativeSymbol, NativeType, Wrappers } from './objects';
import { NativeLimitError, type RemoteChecker, type RemoteType } from './remote';

const MAX_TYPES = 2000;

/** What each name in the text of `root` stands for. Throws where that is not certain. */
export function printedNamesOf(
  checker: RemoteChecker,
  wrap: Wrappers,
  root: NativeType,
  spellsAlias: boolean,
): (name: string) => TS.Symbol {
  const { ts } = wrap;
  const { SymbolFlags, TypeFlags } = ts;
  const symbols = new Map<string, Set<NativeSymbol>>();

  function note(symbol: NativeSymbol | undefined): void {
    if (!symbol) return;
    const declared = symbol.name === 'default' && ts.getNameOfDeclaration(symbol.declarations?.[0]);
    const name = declared && ts.isIdentifier(declared) ? declared.text : symbol.name;
    symbols.set(name, (symbols.get(name) ?? new Set()).add(symbol));
    if (symbol.flags & SymbolFlags.EnumMember) note(wrap.optionalSymbol(symbol.remote.getParent()));
  }

  const partsOfSignature = ({ remote }: NativeSignature): (RemoteType | undefined)[] => [
    ...remote.getTypeParameters().flatMap((one) => [one, one.getConstraint(), one.getDefault()]),
    ...[remote.getThisParameter(), ...remote.getParameters()].map(
      (parameter) => parameter && checker.getTypeOfSymbol(parameter),
    ),
    remote.getReturnType(),
  ];

  /** The types that its text is written with. */
  function partsOf(type: NativeType): readonly (RemoteType | undefined)[] {
    const { remote, symbol, target } = type;
    note(symbol);
    if (type.is(TypeFlags.Union)) return [remote.getOrigin() ?? remote.getTypes()!].flat();
    if (type.is(TypeFlags.Conditional)) {
      const branches = [remote.getTrueType(), remote.getFalseType()];
      return [remote.getCheckType(), remote.getExtendsType(), ...branches];
    }
    if (!type.is(TypeFlags.Object)) {
      const operands = type.types ?? [type.type, type.baseType, type.objectType, type.indexType];
      return operands.map((operand) => operand?.remote);
    }
    if (target)
      return checker.getTypeArguments(remote).slice(0, target.typeParameters?.length ?? 0);
    if (type.isMapped()) {
      const key = [remote.getTypeParameter(), remote.getConstraintType(), remote.getNameType()];
      return [...key, remote.getTemplateType()];
    }
    const isNamed = SymbolFlags.Class | SymbolFlags.Interface | SymbolFlags.Enum;
    if ((symbol?.flags ?? 0) & (isNamed | SymbolFlags.ValueModule)) return [];
    return [
      ...remote.getProperties().map((member) => checker.getTypeOfSymbol(member)),
      ...remote.getIndexInfos().flatMap(({ keyType, valueType }) => [keyType, valueType]),
      ...[...type.getCallSignatures(), ...type.getConstructSignatures()].flatMap(partsOfSignature),
    ];
  }

  const reached = new Set([root]);
  for (const type of reached) {
    if (reached.size > MAX_TYPES) throw new NativeLimitError('a type is too large to write out');
    const { aliasSymbol, remote } = type;
    note(aliasSymbol);
    const parts = aliasSymbol && !(spellsAlias && type === root) ? [] : partsOf(type);
    for (const part of [...remote.getAliasTypeArguments(), ...parts]) {
      if (part) reached.add(wrap.type(part));
    }
  }

  return (name) => {
    const [symbol, other] = symbols.get(name) ?? [];
    if (!symbol || other)
      throw new NativeLimitError(`it does not tell which '${name}' a type means`);
    return symbol;
  };
}
