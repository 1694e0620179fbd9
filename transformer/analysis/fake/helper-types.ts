import type * as TS from '../../checker/api';
import type { Context } from '../context';

const HELPER_FILES =
  /\/runtime\/(matching\/(overload-)?types|types\/(hints|wildcards)|fake\/deep-partial)\.(d\.)?ts$/;

/** Whether `type` is something that a builder or `DeepPartial` admits besides the user's own type. */
export function isHelperType(context: Context, type: TS.Type): boolean {
  if (type.isUnionOrIntersection()) return type.types.some((part) => isHelperType(context, part));
  const symbol = type.getSymbol();
  const file = symbol && context.checker.filesOf(symbol)[0];
  return file !== undefined && HELPER_FILES.test(file.fileName);
}

/** The same, or a collection of such. */
export function holdsHelperType(context: Context, type: TS.Type): boolean {
  const isReference = (type as Partial<TS.TypeReference>).target?.typeParameters !== undefined;
  const contents = isReference ? context.checker.getTypeArguments(type as TS.TypeReference) : [];
  return [type, ...contents].some((each) => isHelperType(context, each));
}
