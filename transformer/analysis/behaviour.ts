// Which properties of a deep mock are mocks too. `DeepMock<T>` must not nest more than this does.
import type * as TS from '../checker/api';
import { type Context, alternativesOf, hasModifier, isProjectFile } from './context';
import { typeOfMember } from './member-types';

/** Values that a test hands over whole, for all their methods. */
const BUILT_IN =
  /^((Readonly)?(Array|Map|Set)|Weak(Map|Set)|Date|RegExp|Error|Promise(Like)?|Function|(Shared)?ArrayBuffer|DataView|(Big)?(Int|Uint|Float)\d+(Clamped)?Array)$/;

/** The same, where Node's types may be what declares them. */
const OF_NODE = /^(Buffer|URL|URLSearchParams)$/;

/** Data that expands without end is taken for data after this many types. */
const MAX_SEARCHED = 1000;

const verdicts = new WeakMap<TS.Type, boolean>();

/** The one object type that a property holds when it is present, unless that is a built-in value. */
export function objectTypeOf(context: Context, declared: TS.Type): TS.Type | undefined {
  const { TypeFlags } = context.ts;
  const [type, other] = alternativesOf(declared).filter(
    ({ flags }) => !(flags & (TypeFlags.Null | TypeFlags.Undefined)),
  );
  if (!type || other) return undefined;
  const parts = type.isIntersection() ? type.types : [type];
  const isObject = parts.every(({ flags }) => flags & (TypeFlags.Object | TypeFlags.NonPrimitive));
  return isObject && !isBuiltIn(context, type) ? type : undefined;
}

/** Whether an object type can be called, or leads through its properties to one that can. */
export function hasBehaviour(context: Context, root: TS.Type): boolean {
  const known = verdicts.get(root);
  if (known !== undefined) return known;

  const reached = new Set([root]);
  for (const type of reached) {
    if (reached.size > MAX_SEARCHED && type !== root) break;
    for (const inner of isCallable(type) ? [type] : propertyTypesOf(context, type)) {
      if (isCallable(inner) || verdicts.get(inner)) {
        verdicts.set(root, true);
        return true;
      }
      if (!verdicts.has(inner)) reached.add(inner);
    }
  }
  for (const type of reached.size > MAX_SEARCHED ? [root] : reached) verdicts.set(type, false);
  return false;
}

export function isCallable(type: TS.Type): boolean {
  return type.getCallSignatures().length + type.getConstructSignatures().length > 0;
}

/** One at a time and methods first, since the first method ends the search. */
function* propertyTypesOf(context: Context, type: TS.Type): Iterable<TS.Type> {
  const { ts } = context;
  const isMethod = ({ flags }: TS.Symbol): boolean => (flags & ts.SymbolFlags.Method) !== 0;
  const members = type.getProperties();
  for (const member of [...members.filter(isMethod), ...members.filter((one) => !isMethod(one))]) {
    const { valueDeclaration: node, escapedName } = member;
    const isHidden = node && hasModifier(ts, node, ts.ModifierFlags.NonPublicAccessibilityModifier);
    if (isHidden || (escapedName as string).startsWith('__#')) continue;
    const inner = objectTypeOf(context, typeOfMember(context, member));
    if (inner) yield inner;
  }
}

function isBuiltIn(context: Context, type: TS.Type): boolean {
  const { checker } = context;
  if (type.isIntersection()) return type.types.some((part) => isBuiltIn(context, part));
  if (checker.isTupleType(type)) return true;
  const declared = (type as Partial<TS.TypeReference>).target ?? type;
  if (!declared.isClassOrInterface()) return false;

  const { name } = declared.symbol;
  const isTheOne = (file: TS.ProgramFile): boolean =>
    BUILT_IN.test(name)
      ? context.program.isSourceFileDefaultLibrary(file)
      : OF_NODE.test(name) && !isProjectFile(context, file);
  if (checker.filesOf(declared.symbol).some(isTheOne)) return true;
  // What extends `Function` and says how it is called is a function like any other.
  return !isCallable(type) && !!declared.getBaseTypes()?.some((base) => isBuiltIn(context, base));
}
