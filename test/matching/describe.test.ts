import { arg } from 'traitmock';
import { explainMismatch } from '../../runtime/matching/arguments';
import { describeArguments, describeValue } from '../../runtime/matching/describe';
import { mismatch } from '../../runtime/matching/mismatch';
import { fakeMock, nest, range, revokedProxy } from './support';

class User {
  id = 7;
}

test.each<[string, unknown]>([
  ['undefined', undefined],
  ['-0', -0],
  ['0', 0],
  ['1n', 1n],
  ['Symbol(a b)', Symbol('a \n b')],
  ['"a\\n\\"b\\""', 'a\n"b"'],
  ['"a\\u00a0b\\u200b"', 'a\u00a0b\u200b'],
  [`"${'a'.repeat(80)}"`, 'a'.repeat(80)],
  [`"${'a'.repeat(80)}"…`, 'a'.repeat(81)],
  ['{ id: 7, address: {…}, more: {} }', { id: 7, address: { city: 'London' }, more: {} }],
  [
    '{ tags: ["a"], rows: [{…}], user: User {…} }',
    { tags: ['a'], rows: [{ a: 1 }], user: new User() },
  ],
  ['{ "1": 1, "a b": 2, $a_1: 3, [Symbol(s)]: 4 }', { 1: 1, 'a b': 2, $a_1: 3, [Symbol('s')]: 4 }],
  [`{ "${'k'.repeat(80)}"…: 1 }`, { ['k'.repeat(81)]: 1 }],
  [`{ ${'k'.repeat(80)}: 1 }`, { ['k'.repeat(80)]: 1 }],
  ['[{ id: 1 }, User { id: 7 }]', [{ id: 1 }, new User()]],
  ['[undefined]', new Array(1)],
  ['[[[[[…]]]]]', nest(9, 1, (item) => [item])],
  ['{ a: [[[[…]]]] }', { a: nest(9, 1, (item) => [item]) }],
  [
    'Object { a: 1 }',
    new (class {
      a = 1;
    })(),
  ],
  ['[function anonymous]', () => {}],
  ['[function User]', User],
  ['{ store: StoreMock }', { store: fakeMock('StoreMock') }],
  ['NowMock', fakeMock('NowMock', () => {})],
  ['Promise {…}', Promise.resolve()],
  ['Map { "a" => { b: 1 } }', new Map([['a', { b: 1 }]])],
  ['Headers { "a" => "1" }', new Headers({ A: '1' })],
  ['URL("http://a.test/")', new URL('http://a.test')],
  ['URLSearchParams("a=1")', new URLSearchParams({ a: '1' })],
  ['Error("")', new Error()],
  ['DOMException("gone")', new DOMException('gone')],
  ['ArrayBuffer [0, 0]', new ArrayBuffer(2)],
  ['BigInt64Array [0n]', new BigInt64Array(1)],
  ['String("a")', Object('a')],
  ['[1, <unreadable object>]', [1, revokedProxy()]],
  ['{ id: any }', { id: arg.any() }],
])('%s', (description, value) => {
  expect(describeValue(value)).toBe(description);
});

test('getters are not run', () => {
  const get = jest.fn();
  const trap = (value: object, key: PropertyKey) =>
    Object.defineProperty(value, key, { get, enumerable: true });
  const values = [
    trap({}, 'a'),
    trap([], 0),
    trap({}, 'asymmetricMatch'),
    trap(new Error(), 'message'),
    trap(() => {}, 'name'),
  ];
  expect(describeArguments(values)).toBe(
    '{ a: <getter> }, [<getter>], { asymmetricMatch: <getter> }, Error(undefined), [function anonymous]',
  );
  expect(get).not.toHaveBeenCalled();
});

test('a long list says how much is left out', () => {
  expect(describeValue(range(1000, () => 'abcdef'))).toBe(`[${'"abcdef", '.repeat(10)}…990 more]`);
  expect(describeArguments(range(1000, () => 'abcdef'))).toBe(
    `${'"abcdef", '.repeat(30)}…970 more`,
  );
  expect(describeArguments([])).toBe('');
});

test('a description is cut at 300 characters, but not inside one', () => {
  const named = (name: string) => describeValue(fakeMock(name));
  expect(named('a'.repeat(300))).toBe('a'.repeat(300));
  expect(named('a'.repeat(301))).toBe(`${'a'.repeat(300)}…`);
  expect(named(`😀${'a'.repeat(297)}😀`)).toBe(`😀${'a'.repeat(297)}…`);
});

test('a chain of prototypes without end is left', () => {
  const endless: object = new Proxy({}, { getPrototypeOf: () => endless });
  expect(describeValue(endless)).toBe('Object {}');
});

test('a note that can no longer be made is left out', () => {
  const found = mismatch(1, 2, () => String(revokedProxy()));
  expect(explainMismatch(found, () => 'x')).toBe('x: expected 1, received 2');
});
