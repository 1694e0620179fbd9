import type * as TS from '../../checker/api';
import type { FakeTable, RowsByKey, Row } from '../../../runtime/fake/table';
import type { Context } from '../context';
import type { SlotPart } from './parts';
import type { Reach } from './reach';
import { type FakeShape, leafRowOf } from './shapes';
import type { Slot } from './slots';

/** Numbers the types that were reached, and writes a row for each. */
export function tableOf(context: Context, reach: Reach, root: Slot, name: string): FakeTable {
  const types = [...reach.described.keys()];
  const byType = new Map(types.map((type, index) => [type, index]));
  const rows = new Array<Row>(types.length);
  const byText = new Map<string, number>();

  const add = (row: Row): number => {
    const text = JSON.stringify(row);
    if (!byText.has(text)) byText.set(text, rows.push(row) - 1);
    return byText.get(text)!;
  };
  const indexOfType = (type: TS.Type): number => {
    if (!byType.has(type)) {
      const limit = reach.cut.get(type);
      byType.set(type, add(leafRowOf(context, type) ?? (limit ? ['cut', limit] : ['undescribed'])));
    }
    return byType.get(type)!;
  };
  const indexOf = (slot: Slot): number => {
    const alternatives = [...new Set(reach.alternativesIn(slot).map(indexOfType))];
    return alternatives.length === 1 ? alternatives[0]! : add(['union', alternatives]);
  };

  const rowOf = (shape: FakeShape, parts: readonly SlotPart[]): Row => {
    const having = (role: SlotPart['role']): SlotPart[] =>
      parts.filter((part) => part.role === role);
    const all = (role: SlotPart['role']): number[] => having(role).map(indexOf);
    const fields = (role: SlotPart['role']): RowsByKey | undefined => {
      const entries = having(role).map((part) => [part.name!, indexOf(part)] as const);
      return entries.length > 0 ? Object.fromEntries(entries) : undefined;
    };
    switch (shape.kind) {
      case 'leaf':
        return shape.row;
      case 'generic':
        return ['undescribed'];
      case 'tuple': {
        const [leading, [rest], trailing] = [all('leading'), all('rest'), all('trailing')];
        return ['tuple', { leading, required: shape.required, rest, trailing }];
      }
      case 'object':
        return [
          'object',
          {
            required: fields('required') ?? {},
            optional: fields('optional'),
            symbols: fields('symbols'),
            stringIndex: all('stringIndex')[0],
            numberIndex: all('numberIndex')[0],
            base: shape.base && add(rowOf(shape.base, parts)),
          },
        ];
      default:
        return [shape.kind, all(shape.kind)[0]!];
    }
  };

  for (const { type, shape, parts } of reach.described.values()) {
    rows[byType.get(type)!] = rowOf(shape, parts);
  }
  return { name, root: indexOf(root), rows };
}
