import { compile } from './support';

const DECLARATIONS = `
interface User { id: number; role: 'admin' | 'guest'; home: { city: string; zip: string } }
declare function resolves(user: User | undefined): void;
declare function saveAll(users: User[]): void;
declare class Money { private cents: number; valueOf(): string; format(): string }
interface Page extends Promise<User> { first(): number }
type Json = string | Json[] | { [key: string]: Json } | [Json, 1];
`;

test('right calls compile', () => {
  const source = `
    resolves(fake({ role: 'admin', home: { city: 'Paris' } }));
    saveAll([fake(), fake({ id: 1 })]);
    saveAll(fake([{ home: {} }]));
    const id: number = fake<User>({ id: 1 }).id;
    fake<{ price: Money }>({ price: new Money() });
    fake<Money>({ format: () => '1' });
    fake<Json>({ a: [['b', 1]] });
    fake<Promise<User>>({ id: 1 });
    fake<Page>({ id: 1, first: () => 1 });
    fake<{ get(name: 'a'): string[]; get(name: string): string }>({ get: (name) => name.trim() });
    fake<{ body: unknown; meta: object }>({ body: { a: 1 }, meta: { b: 2 } });
  `;
  expect(compile(DECLARATIONS + source).errors()).toEqual([]);
}, 120_000);

test('each wrong call gets an error that names the mistake', () => {
  const wrong = {
    "fake<User>({ home: { ctiy: 'Paris' } });": "'ctiy' does not exist",
    "resolves(fake({ home: { ctiy: 'Paris' } }));": "'ctiy' does not exist",
    'saveAll([fake({ di: 1 })]);': "'di' does not exist",
    'fake<Record<string, User>>({ a: { di: 1 } });': "'di' does not exist",
    'fake<[User, 1]>([{ di: 1 }]);': "'di' does not exist",
    "resolves(fake({ id: '1' }));": "Type 'string' is not assignable to type 'number'",
    "fake<User>({ role: 'root' });": `Type '"root"' is not assignable`,
    'fake<User>({ home: null });': "Type 'null' is not assignable",
    "fake<Page>({ id: 1, first: () => '1' });": "Type 'string' is not assignable to type 'number'",
    'fake<[1]>([1, 1]);': "'[1, 1]' is not assignable",
    'fake<{ at: Date }>({ at: {} });': "Type '{}' is",
    'fake<{ run(): number }>({ run: {} });': "Type '{}' is not assignable",
    'fake<Money>({ format: () => 1 });': "Type 'number' is not assignable to type 'string'",
    'fake<Money>({ cents: 1 });': "'{ cents: number; }' is not assignable",
  };
  const errors = compile(DECLARATIONS + Object.keys(wrong).join('\n')).errors();
  expect(errors.map((error) => error.split('\n')[0])).toEqual(Object.keys(wrong));
  expect(errors).toEqual(Object.values(wrong).map((text) => expect.stringContaining(text)));
}, 120_000);
