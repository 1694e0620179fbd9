import type * as TS from '../../checker/api';
import type { Row } from '../../../runtime/fake/table';
import type { Context } from '../context';

/** The row of a type that is no object and no union. A brand is ignored: no value has one. */
export function primitiveRow(context: Context, type: TS.Type): Row | undefined {
  const { TypeFlags } = context.ts;
  const is = (flags: TS.TypeFlags): boolean => (type.flags & flags) !== 0;
  if (type.isIntersection()) {
    const rows = type.types.flatMap((part) => [primitiveRow(context, part)]);
    return rows.find((row) => row && row.length > 1) ?? rows.find(Boolean);
  }
  if (is(TypeFlags.Any | TypeFlags.Unknown)) return ['any'];
  if (is(TypeFlags.VoidLike | TypeFlags.Never)) return ['undefined'];
  if (is(TypeFlags.Null)) return ['literal', null];
  if (type.isStringLiteral() || type.isNumberLiteral()) return ['literal', type.value];
  if (is(TypeFlags.BooleanLiteral)) {
    return ['literal', context.checker.typeToString(type) === 'true'];
  }
  if (is(TypeFlags.BigIntLiteral)) {
    const { negative, base10Value } = (type as TS.LiteralType<TS.PseudoBigInt>).value;
    return ['bigintLiteral', `${negative ? '-' : ''}${base10Value}`];
  }
  if (is(TypeFlags.TemplateLiteral | TypeFlags.StringMapping)) {
    const { texts = [''] } = type as Partial<TS.TemplateLiteralType>;
    const empty = emptyText(context, type);
    return empty === undefined ? undefined : ['template', empty, texts[0]!, texts.at(-1)!];
  }
  if (is(TypeFlags.String)) return ['string'];
  if (is(TypeFlags.NumberLike)) return ['number'];
  if (is(TypeFlags.BigInt)) return ['bigint'];
  return is(TypeFlags.ESSymbolLike) ? ['symbol'] : undefined;
}

/** The shortest text that fits a template or one of its holes, unless a hole is generic. */
function emptyText(context: Context, type: TS.Type): string | undefined {
  const { TypeFlags } = context.ts;
  if (type.flags & TypeFlags.StringMapping) {
    return emptyText(context, (type as TS.OperatorType).type!);
  }
  if (!(type.flags & TypeFlags.TemplateLiteral)) {
    const row = primitiveRow(context, type);
    if (row?.[0] === 'template') return row[1];
    return row && (row[0] === 'number' || row[0] === 'bigint' ? '0' : '');
  }
  const { texts, types } = type as TS.TemplateLiteralType;
  let text = texts[0]!;
  for (const [position, hole] of types.entries()) {
    const filling = emptyText(context, hole);
    if (filling === undefined) return undefined;
    // A hole that is directly followed by another takes exactly one character.
    const isBeforeHole = texts[position + 1] === '' && position + 1 < types.length;
    text += (filling || (isBeforeHole ? '0' : '')) + texts[position + 1]!;
  }
  return text;
}
