import { HttpError, key, map, Point, Registry, set, Tags, Vector, view } from './samples';
import { nest, verdict } from './support';

describe('values that differ', () => {
  const twin = () =>
    new (class Twin {
      x = 1;
    })();

  test.each<[unknown, unknown, string]>([
    [{ a: { b: 'L' } }, { a: { b: 'P' } }, 'x.a.b: expected "L", received "P"'],
    [{ a: NaN }, { a: 1 }, 'x.a: expected NaN, received 1'],
    [{ a: 1 }, { a: NaN }, 'x.a: expected 1, received NaN'],
    [{ a: 1 }, {}, 'x.a: expected 1, received undefined'],
    [{}, { a: null }, 'x.a: expected undefined, received null'],
    [{ a: undefined }, { b: 1 }, 'x.b: expected undefined, received 1'],
    [
      {},
      { toString: Object.prototype.toString },
      'x.toString: expected undefined, received [function toString]',
    ],
    [{ 'a-b': 1 }, { 'a-b': 2 }, 'x["a-b"]: expected 1, received 2'],
    [{ [key]: 1 }, {}, 'x[Symbol(key)]: expected 1, received undefined'],
    [{}, { [key]: 1 }, 'x[Symbol(key)]: expected undefined, received 1'],
    [{ a: 1, [key]: 1 }, { a: 2, [key]: 1 }, 'x.a: expected 1, received 2'],
    [JSON.parse('{"__proto__":{}}'), {}, 'x.__proto__: expected {}, received undefined'],
    [
      Symbol('a'),
      Symbol('a'),
      'x: expected Symbol(a), received Symbol(a) (symbols are compared by identity)',
    ],
    [Symbol('a'), Symbol('b'), 'x: expected Symbol(a), received Symbol(b)'],
    [{}, null, 'x: expected {}, received null'],
    [{}, '', 'x: expected {}, received ""'],
    [{}, [], 'x: expected {}, received [] (different classes: Object and Array)'],
    [
      [],
      { length: 0 },
      'x: expected [], received { length: 0 } (different classes: Array and Object)',
    ],
    [[1, 2], [2, 1], 'x[0]: expected 1, received 2'],
    [[1, 2], [1], 'x: expected [1, 2], received [1] (1 element instead of 2)'],
    [[1], [1, undefined], 'x: expected [1], received [1, undefined] (2 elements instead of 1)'],
    [
      Tags.from(['a']),
      ['a'],
      'x: expected ["a"], received ["a"] (different classes: Tags and Array)',
    ],
    [new Point(1), new Point(2), 'x.x: expected 1, received 2'],
    [{}, new Point(), 'x.x: expected undefined, received 1'],
    [
      new Point(),
      new Vector(),
      'x: expected Point { x: 1 }, received Vector { x: 1 } (different classes: Point and Vector)',
    ],
    [
      new Point(),
      { x: 1 },
      'x: expected Point { x: 1 }, received { x: 1 } (different classes: Point and Object)',
    ],
    [
      twin(),
      twin(),
      'x: expected Twin { x: 1 }, received Twin { x: 1 } (different classes, both named Twin)',
    ],
    [{}, map(), 'x: expected {}, received Map {} (different classes: Object and Map)'],
    [map(['a', 1]), map(['a', 2]), 'x.get("a"): expected 1, received 2'],
    [
      map(['a', 1]),
      map(['b', 1]),
      'x.get("a"): expected 1, received undefined (the key is missing)',
    ],
    [
      map([1, 1]),
      map([1, 1], [2, undefined]),
      'x.get(2): expected undefined, received undefined (the key is not expected)',
    ],
    [
      map([{}, 1]),
      map([{}, 2]),
      'x: expected Map { {} => 1 }, received Map { {} => 2 } (no entry is left for [{}, 1])',
    ],
    [map([{}, 1]), map(), 'x: expected Map { {} => 1 }, received Map {} (0 elements instead of 1)'],
    [
      new Registry(),
      map(),
      'x: expected Registry {}, received Map {} (different classes: Registry and Map)',
    ],
    [
      new Registry(),
      Object.assign(new Registry(), { label: 'b' }),
      'x.label: expected "a", received "b"',
    ],
    [
      set(1, 2),
      set(1, 3),
      'x: expected Set { 1, 2 }, received Set { 1, 3 } (no element is left for 2)',
    ],
    [set(1), set(1, 2), 'x: expected Set { 1 }, received Set { 1, 2 } (2 elements instead of 1)'],
    [
      set([], []),
      set([], {}),
      'x: expected Set { [], [] }, received Set { [], {} } (no element is left for [])',
    ],
    [
      new Date(0),
      new Date(NaN),
      'x: expected Date(1970-01-01T00:00:00.000Z), received Date(invalid)',
    ],
    [
      new Date(NaN),
      Object(NaN),
      'x: expected Date(invalid), received Number(NaN) (different classes: Date and Number)',
    ],
    [/a/, /a/g, 'x: expected /a/, received /a/g'],
    [/a/, 'a', 'x: expected /a/, received "a"'],
    [new URL('a:1'), new URL('a:2'), 'x: expected "a:1", received "a:2"'],
    [
      new URLSearchParams('a=1&a=2&a=3'),
      new URLSearchParams('a=1&a=2&a=4'),
      'x.get("a")[2]: expected "3", received "4"',
    ],
    [
      new URLSearchParams('a=1&a=2'),
      new URLSearchParams('a=1'),
      'x.get("a"): expected ["1", "2"], received "1"',
    ],
    [new Headers({ a: '1' }), new Headers({ a: '2' }), 'x.get("a"): expected "1", received "2"'],
    [new Error('a'), new Error('b'), 'x.message: expected "a", received "b"'],
    [new Error('a'), new Error(), 'x.message: expected "a", received ""'],
    [new Error('a', { cause: 1 }), new Error('a', { cause: 2 }), 'x.cause: expected 1, received 2'],
    [new AggregateError([1]), new AggregateError([2]), 'x.errors[0]: expected 1, received 2'],
    [new HttpError(500), new HttpError(404), 'x.status: expected 500, received 404'],
    [new DOMException('a', 'A'), new DOMException('a', 'B'), 'x.name: expected "A", received "B"'],
    [
      new Error('a'),
      new TypeError('a'),
      'x: expected Error("a"), received TypeError("a") (different classes: Error and TypeError)',
    ],
    [
      { status: 500 },
      new HttpError(500),
      'x: expected { status: 500 }, received HttpError("failed") (different classes: Object and HttpError)',
    ],
    [Buffer.from([1, 2]), Buffer.from([1, 3]), 'x[1]: expected 2, received 3'],
    [
      Buffer.from([1]),
      Buffer.from([1, 3]),
      'x: expected Buffer [1], received Buffer [1, 3] (2 elements instead of 1)',
    ],
    [new Float32Array([NaN]), new Float32Array([1]), 'x[0]: expected NaN, received 1'],
    [new Float32Array([1]), new Float32Array([NaN]), 'x[0]: expected 1, received NaN'],
    [
      new Int8Array(1),
      new Uint8Array(1),
      'x: expected Int8Array [0], received Uint8Array [0] (different classes: Int8Array and Uint8Array)',
    ],
    [new Uint8Array([1]).buffer, new ArrayBuffer(1), 'x[0]: expected 1, received 0'],
    [view(1), view(2), 'x[0]: expected 1, received 2'],
    [Object(1), Object(2), 'x: expected Number(1), received Number(2)'],
  ])('case %# is explained', (expected, actual, explanation) => {
    expect(verdict(expected, actual)).toBe(explanation);
  });

  test('long strings are shown where they part', () => {
    const [start, end] = ['a'.repeat(500), 'z'.repeat(500)];
    const window = (middle: string) => `…"${'a'.repeat(20)}${middle}${'z'.repeat(59)}"…`;
    expect(verdict(`${start}1${end}`, `${start}2${end}`)).toBe(
      `x: expected ${window('1')}, received ${window('2')} (they differ at index 500)`,
    );
    expect(verdict(start, `${start}!`)).toMatch(
      /a", received …"a+!" \(they differ at index 500\)$/,
    );
    const short = 'a'.repeat(60);
    expect(verdict(`${short}1`, short)).toBe(`x: expected "${short}1", received "${short}"`);
    expect(verdict(start, [...start])).not.toContain('differ at');
  });

  test('a long path keeps its two ends', () => {
    const path = (depth: number) =>
      verdict(
        { top: nest(depth, { end: 1 }, (n) => ({ n })) },
        { top: nest(depth, { end: 2 }, (n) => ({ n })) },
      );
    expect(path(10)).toBe('x.top.n.n.n.n.n.n.n.n.n.n.end: expected 1, received 2');
    expect(path(11)).toBe('x.top.n.n.n.n.n.….n.n.n.n.n.end: expected 1, received 2');
  });
});
