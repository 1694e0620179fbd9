import type * as TS from 'typescript';
import type { Context } from '../context';

const HELPER_FILES =
  /\/runtime\/(matching\/(overload-)?types|types\/(hints|wildcards)|fake\/deep-partial)\.(d\.)?ts$/;

/** Whether `type` is something that a builder or `DeepPartial` admits besides the user's own type. */
export function isHelperType(type: TS.Type): boolean {
  if (type.isUnionOrIntersection()) return type.types.some(isHelperType);
  const declaration = type.getSymbol()?.declarations?.[0];
  return declaration !== undefined && HELPER_FILES.test(declaration.getSourceFile().fileName);
}

/** The same, or a collection of such. */
export function holdsHelperType({ checker }: Context, type: TS.Type): boolean {
  const isReference = (type as Partial<TS.TypeReference>).target?.typeParameters !== undefined;
  const contents = isReference ? checker.getTypeArguments(type as TS.TypeReference) : [];
  return [type, ...contents].some(isHelperType);
}
