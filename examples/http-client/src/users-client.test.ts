import { inOrder } from 'traitmock';
import { MockServer } from 'traitmock/http';
import { TokensMock } from './tokens';
import { UsersClient } from './users-client';

const jane = { id: 7, name: 'Jane' };

async function setUp() {
  const server = await MockServer.start();
  const tokens = new TokensMock();
  tokens.allow_current().returns('old');
  return { server, tokens, client: new UsersClient(server.url(), tokens) };
}

test('creates a user', async () => {
  const { server, client } = await setUp();
  server
    .expect_request({
      method: 'POST',
      path: '/users',
      headers: { authorization: 'Bearer old' },
      json: { name: 'Jane' },
    })
    .returns({ status: 201, json: jane });

  expect(await client.create('Jane')).toEqual(jane);
});

test('reads pages until one is empty', async () => {
  const { server, client } = await setUp();
  server.expect_request({ path: '/users', query: { page: 1 } }).returns({ json: [jane] });
  server.expect_request({ path: '/users', query: { page: 2 } }).returns({ json: [] });

  expect(await client.list()).toEqual([jane]);
});

test('retries a read after a lost connection and an outage', async () => {
  const { server, client } = await setUp();
  server.expect_request({ method: 'GET' }).throws().returns({ status: 503 }).returns({ json: [] });

  expect(await client.list()).toEqual([]);
});

test('does not retry a write', async () => {
  const { server, client } = await setUp();
  server.expect_request({ method: 'POST' }).throws();

  await expect(client.create('Jane')).rejects.toThrow();
});

test('refreshes an expired token before it tries again', async () => {
  const { server, tokens, client } = await setUp();
  tokens.allow_current().returns('old').returns('new');
  inOrder(
    server.expect_request({ headers: { authorization: 'Bearer old' } }).returns({ status: 401 }),
    tokens.expect_refresh(),
    server.expect_request({ headers: { authorization: 'Bearer new' } }).returns({ json: jane }),
  );

  expect(await client.create('Jane')).toEqual(jane);
});
