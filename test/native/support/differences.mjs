// Compares two models of one file. The order of members, and so the numbering of nested types and
// of a fake's rows, is each compiler's own. All else must be equal, the order in a fake's unions too.

/** Where the models differ, as lines of text. */
export function differencesOf(left, right) {
  const found = [];
  const pending = [[plain(left), plain(right), '', {}]];
  for (const [a, b, path, tables] of pending) {
    if (!isObject(a) || !isObject(b)) {
      if (a !== b) found.push(`${path}: ${shown(a)} | ${shown(b)}`);
    } else if (Array.isArray(a.nested) && Array.isArray(b.nested)) {
      const own = { lists: [a.nested, b.nested], seen: new Set() };
      pending.push([{ ...a, nested: true }, { ...b, nested: true }, path, own]);
    } else if (a.rows && b.rows) {
      const own = { lists: [a.rows, b.rows].map((rows) => rows.map(linked)), seen: new Set() };
      const [first, second] = [a, b].map(({ name, root }) => ({ name, nested: root }));
      pending.push([first, second, path, own]);
    } else {
      for (const key of new Set([...Object.keys(a), ...Object.keys(b)])) {
        const [x, y] = [a, b].map((each) => fieldOf(each, key));
        if (key !== 'nested' || typeof x !== 'number' || typeof y !== 'number') {
          pending.push([x, y, `${path}.${Array.isArray(a) ? (x?.name ?? key) : key}`, tables]);
        } else if (!tables.seen.has(`${x} ${y}`)) {
          tables.seen.add(`${x} ${y}`);
          pending.push([tables.lists[0][x], tables.lists[1][y], path, tables]);
        }
      }
    }
  }
  return found;
}

const plain = (model) => model && JSON.parse(JSON.stringify(model));
const isObject = (value) => typeof value === 'object' && value !== null;
const shown = (value) => String(JSON.stringify(value)).slice(0, 200);

const TYPE_TEXTS = ['constraint', 'default', 'writeType', 'constructorArgs'];

function fieldOf(owner, key) {
  const value = Object.hasOwn(owner, key) ? owner[key] : undefined;
  if (!Array.isArray(value)) return value;
  if (TYPE_TEXTS.includes(key)) {
    const parts = value.map((part) => (isObject(part) ? JSON.stringify(part) : part));
    return parts.join('').replace(/(?<=[[{]) | (?=[\]}])/g, '');
  }
  if (key !== 'members') return value;
  return Object.fromEntries(value.map((member) => [JSON.stringify(member.key), member]));
}

/** A fake's row, with each reference to another in the form that a nested member has. */
function linked([kind, ...rest]) {
  const link = (value) => {
    if (typeof value === 'number') return { nested: value };
    return Object.fromEntries(
      Object.entries(value).map(([key, inner]) => [`=${key}`, link(inner)]),
    );
  };
  if (kind === 'tuple') return [kind, link({ ...rest[0], required: [] }), rest[0].required];
  const hasLinks = ['union', 'array', 'map', 'promise', 'object'].includes(kind);
  return hasLinks ? [kind, link(rest[0])] : [kind, ...rest];
}
