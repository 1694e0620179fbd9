import type * as TS from '../../checker/api';
import type { Context } from '../context';
import type { FakeMember } from './members';
import type { FakeShape } from './shapes';
import type { Slot } from './slots';

/** A slot inside an object, an array, a tuple, a Map or a promise. */
export interface SlotPart extends Slot {
  readonly role:
    | FakeMember['group']
    | ('stringIndex' | 'numberIndex')
    | ('array' | 'map' | 'promise')
    | ('leading' | 'rest' | 'trailing');
  /** A member's name, or an element's position. */
  readonly name?: string;
  /** An empty value has it. */
  readonly isRequired: boolean;
}

/** A type argument is written a level or two above the member that it ends up in. */
const MAX_SOURCES = 4;

/** `sources` are those of the slot that holds `owner`. */
export function partsOf(
  context: Context,
  owner: TS.Type,
  shape: FakeShape,
  sources: readonly TS.Node[],
): SlotPart[] {
  const part = (
    role: SlotPart['role'],
    type: TS.Type | undefined,
    isRequired: boolean,
  ): SlotPart[] => (type ? [{ role, type, isRequired, sources }] : []);

  switch (shape.kind) {
    case 'leaf':
    case 'generic':
      return [];
    case 'tuple': {
      const written = writtenElements(context, sources[0]);
      const leading = shape.leading.map((type, position): SlotPart => ({
        role: 'leading',
        name: String(position),
        type,
        isRequired: position < shape.required,
        sources: [...written.slice(position, position + 1), ...sources],
      }));
      const trailing = shape.trailing.flatMap((type) => part('trailing', type, true));
      return [...leading, ...part('rest', shape.rest, false), ...trailing];
    }
    case 'object': {
      const outer = [...heritageOf(owner), ...sources].slice(0, MAX_SOURCES);
      return [
        ...shape.members.map(({ name, group, type, source }) => ({
          role: group,
          name,
          type,
          isRequired: group !== 'optional',
          sources: source ? [source, ...outer] : outer,
        })),
        ...part('stringIndex', shape.stringIndex, false),
        ...part('numberIndex', shape.numberIndex, false),
        ...(shape.base ? partsOf(context, owner, shape.base, outer) : []),
      ];
    }
    default:
      return part(shape.kind, shape.content, shape.kind === 'promise');
  }
}

function writtenElements({ ts }: Context, source: TS.Node | undefined): readonly TS.Node[] {
  const node = source && ts.isTypeOperatorNode(source) ? source.type : source;
  return node && ts.isTupleTypeNode(node) ? node.elements : [];
}

/** The type arguments of what it extends. */
function heritageOf(type: TS.Type): TS.Node[] {
  const { heritageClauses = [] } = (type.getSymbol()?.declarations?.[0] ?? {}) as {
    heritageClauses?: readonly TS.HeritageClause[];
  };
  return heritageClauses.flatMap(({ types }) => types.flatMap((each) => each.typeArguments ?? []));
}
