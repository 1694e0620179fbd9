import { compile, run } from './support';

jest.setTimeout(120_000);

const sizeOf = (result: object) => JSON.stringify(result).length;

test('a type that cannot be faked gets a diagnostic with a way out', () => {
  const results = compile(`
    fake();
    fake<any>();
    fake<never>();
    fake<{ kind: 'a' } & { kind: 'b' }>();
    function make<T>() { return [fake<T>(), fake<{ items: Readonly<T>[] }>()]; }
  `).results();
  expect(results.map((result) => 'code' in result && result.code)).toEqual([
    77018, 77020, 77030, 77030, 77019, 77019,
  ]);
  expect(results[2]).toMatchObject({
    message: "fake() cannot make a value of 'never', which has none.",
    help: 'Name the type that the test needs, as in fake<User>(). In an intersection, look for members that contradict each other.',
  });
  expect(results[4]).toMatchObject({
    message: expect.stringContaining("fake<T>() depends on the type parameter 'T'"),
    help: expect.stringContaining('Give a concrete type'),
  });
});

test('calls for one type share a table, which serves what each of them gives', () => {
  const [first, ...others] = compile(`
    interface User { home?: { city: string }; work?: { floor: number }; unused?: { secret: 1 } }
    fake<User>({ home: {} });
    fake<User>({ work: {} });
    const user: User | undefined = fake();
  `).results();
  expect(others.map((other) => other === first)).toEqual([true, true]);
  expect(run(first, { home: {}, work: {} })).toEqual({ home: { city: '' }, work: { floor: 0 } });
  expect(JSON.stringify(first)).not.toContain('secret');
});

test('only the alternatives that may be meant are described', () => {
  const events = Array.from({ length: 100 }, (_, n) => `{ type: 'e${n}'; data: { d${n}: 1 } }`);
  const [result] = compile(`type E = ${events.join('|')}; fake<E>({ type: 'e50' });`).results();
  expect(run(result, { type: 'e50' })).toEqual({ type: 'e50', data: { d50: 1 } });
  expect(JSON.stringify(result).match(/"d\d+"/g)).toEqual(['"d0"', '"d50"']);
});

test('a DOM element has a small table, and parts near its root are separate', () => {
  const [result] = compile('fake<HTMLInputElement>();', ['lib.es2022.full.d.ts']).results();
  expect(sizeOf(result)).toBeLessThan(100_000);
  const input = run(result);
  expect([input.value, input.ownerDocument.body.style.color]).toEqual(['', '']);
  expect(input.classList).not.toBe(input.part);
});

test('a type that branches without end is cut, and so is what is given for it', () => {
  const [tree, given] = compile(`
    interface Tree<T> { a: Tree<[T]>; b: Tree<T[]>; c: Tree<{ of: T }>; d: Promise<Tree<Set<T>>> }
    fake<Tree<1>>();
    interface Link { next?: Link }
    interface Chain<T> { next?: Chain<T[]> }
    declare const chain: Chain<1>;
    fake<Link>(chain);
  `).results();
  expect(JSON.stringify(tree)).toContain('["cut","5000 object types"]');
  expect(Object.keys(run(tree).a.b.c)).toEqual(['a', 'b', 'c', 'd']);
  expect(run(given, { next: {} })).toEqual({ next: {} });
});

test('a type whose value doubles at every level costs no more than its table', () => {
  const levels = Array.from(
    { length: 40 },
    (_, n) => `interface L${n} { a: L${n + 1}; b: L${n + 1} }`,
  );
  const [result] = compile(`${levels.join('\n')} interface L40 { id: 1 } fake<L0>();`).results();
  const value = run(result);
  expect(value.a).not.toBe(value.b);
  expect(levels.reduce((level) => level.b, value)).toEqual({ id: 1 });
});
