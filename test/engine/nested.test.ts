import {
  already,
  calls,
  checkpoint,
  deepMock,
  defineMock,
  mock,
  reset,
  satisfied,
  verify,
} from 'traitmock';
import type { DeepMock, Mock, MockOptions } from 'traitmock';
import { errorsOfTest, failure, kindsOfTest, message, suite, swallow, text } from './support';

interface Table {
  count(): number;
  drop(): void;
  owner: Client;
}
interface Client {
  users: Table;
  posts: Table;
  far: Table;
  close(): void;
}

const members = [
  { key: 'users', kind: 'property', nested: 0 },
  { key: 'posts', kind: 'property', nested: 0, optional: true },
  { key: 'far', kind: 'property', nested: 'cut' },
  { key: 'close', params: [], returns: 'void' },
] as const;
const table = [
  { key: 'count', params: [], returns: 'number' },
  { key: 'drop', params: [], returns: 'void' },
  { key: 'owner', kind: 'property', nested: 1 },
];
const ClientMock = defineMock<new (options?: MockOptions<Client>) => DeepMock<Client>>({
  name: 'ClientMock',
  members,
  nested: [JSON.stringify({ members: table }), { members }],
});

test('a nested mock is the same on every read, and no other path or instance shares it', () => {
  const client = new ClientMock();
  client.users.allow_count().returns(1);
  expect(client.users.count()).toBe(1);
  expect(message(() => client.posts.count())).toMatch(/^ClientMock.posts.count\(\) was not/);
  expect(message(() => client.users.owner.users.count())).toMatch(/^ClientMock.users.owner.users/);
  expect(failure(() => new ClientMock().users.count()).kind).toBe('unexpected-call');
});

test('nested mocks stay out of sight of spreads and snapshots', () => {
  const client = new ClientMock();
  void client.users.owner;
  expect(Object.keys(client)).toEqual(['close']);
});

test("the root's verify, checkpoint, reset and satisfied cover the tree", async () => {
  const client = new ClientMock();
  const owe = () => client.users.owner.posts.expect_drop();
  owe();
  expect(message(() => verify(client))).toContain(
    'ClientMock.users.owner.posts.drop() was expected',
  );
  reset(client);
  verify(client);
  owe();
  expect(failure(() => checkpoint(client)).kind).toBe('unmet-expectation');

  const drops = owe();
  setTimeout(() => client.users.owner.posts.drop(), 1);
  await satisfied(client);
  expect(drops.callCount).toBe(1);
});

test("leaves have the root's options", () => {
  const real = { users: { count: () => 5 } } as Client;
  const client = new ClientMock({ name: 'db', lenient: true, fallback: real });
  expect([client.users.count(), client.posts.count()]).toEqual([5, 0]);
  already(client.posts).expect_count();
  client.posts.expect_drop().never();
  expect(message(() => client.posts.drop())).toMatch(/^db.posts.drop\(\) must never/);
});

test('ordered holds across the tree', () => {
  const kinds = kindsOfTest(() => {
    const client = new ClientMock({ ordered: true });
    client.users.expect_drop();
    client.expect_close();
    client.close();
  });
  expect(kinds).toEqual(['out-of-order']);
});

test('props, a getter and a lenient write each replace a nested mock', () => {
  const own = {} as Table;
  const [given, allowed, written] = [{ props: { users: own } }, {}, { lenient: true }].map(
    (options) => new ClientMock(options),
  );
  allowed.allow_get_users().returns(own);
  (written as Client).users = own;
  for (const client of [given, allowed, written]) expect(client.users).toBe(own);
});

test('one that a test reads first serves the later tests of the suite', () => {
  const all = suite();
  const client = all.run(() => new ClientMock());
  const [first, second] = [all.test('first'), all.test('second')];
  first.run(() => client.users.allow_count().returns(1));
  first.end();
  expect(second.run(() => message(() => client.users.count()))).not.toContain('has ended');
});

test('going past the limit fails the test, even if that is caught', () => {
  const [error] = errorsOfTest(() => swallow(() => new ClientMock().far));
  expect(text(error)).toContain('ClientMock.far lies beyond the limit of a deep mock');
});

test('a nested function is set up like a method of its parent', () => {
  const ApiMock = defineMock<new (options?: object) => Mock<{ get(id: number): string }>>({
    name: 'ApiMock',
    members: [{ key: 'get', kind: 'property', nested: 0 }],
    nested: [{ call: { params: ['id'] }, members: [{ key: 'defaults' }] }],
  });
  const api = new ApiMock();
  api.expect_get(1).returns('one');
  expect([api.get(1), calls(api, 'get')]).toEqual(['one', [[1]]]);
  already(api).expect_get(1);
  expect(api.get).toHaveBeenCalledWith(1);
  expect(message(() => api.get(2))).toMatch(/^ApiMock.get\(2\) was not expected/);
  expect(message(() => new ApiMock({ props: { get() {} } }).allow_get(1))).toBe(
    'ApiMock.get is not mocked, because props replaces it. Take it out of props.',
  );
});

test('the default export of a module mock is that mock, unless the module has one', () => {
  const make = (key: string) =>
    new (defineMock<new () => { default(): void }>({
      name: 'M',
      module: true,
      members: [{ key }],
    }))();
  const [without, declared] = [make('other'), make('default')];
  expect(without.default).toBe(without);
  expect(Object.keys(without)).toEqual(['other']);
  expect(message(() => declared.default())).toMatch(/^M.default\(\) was not expected/);
});

test.each([mock, deepMock])('%p says so when no transformer has reached it', (make) => {
  expect(message(() => make())).toContain(
    `${make.name}<T>() was not reached by traitmock's transformer`,
  );
});
