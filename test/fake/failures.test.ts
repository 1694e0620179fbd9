import Decimal from 'decimal.js';
import type { Request } from 'express';
import { arg, fake, mock } from 'traitmock';
import { errorsOfTest, failure, here, kindsOfTest, swallow, topFrame } from '../engine/support';

interface Job {
  id: number;
  run(times: number): void;
  steps: { undo: () => void }[];
}
interface Queue {
  add(job: Job): void;
  addAll(jobs: Job[]): void;
}

describe('a function that was not given', () => {
  test('fails with its path and the fix, at the line of the call', () => {
    const request = fake<Request>();
    const [error, line] = [failure(() => request.socket.setTimeout(5)), here()];
    expect(error.kind).toBe('unexpected-call');
    expect(error.message).toBe(
      'fake<Request>().socket.setTimeout(5) was called, but the fake was not given this function.\n\n' +
        'Give it, as in fake({ socket: { setTimeout: () => … } }). To expect calls, use a mock in its place.',
    );
    expect(topFrame(error)).toBe(line);
  });

  test('is named inside an array, as a class, under a symbol and at the root', () => {
    const { steps } = fake<Job>({ steps: [{}, {}] });
    expect(failure(steps[1].undo).message).toMatch(
      /^fake<Job>\(\)\.steps\[1\]\.undo\(\) was[^]*fake\(\{ steps: \[…, \{ undo: \(\) => … \}\] \}\)/,
    );
    const { Client } = fake<{ Client: new () => object }>();
    expect(failure(() => new Client()).message).toMatch(/^new fake<[^]*Client: class \{ … \}/);
    expect(failure(fake<Disposable>()[Symbol.dispose]).message).toMatch(
      /\(\)\[.*dispose\]\(\) was/,
    );
    expect(failure(fake<() => void>()).message).toContain('as in fake(() => …).');
  });

  test('fails the test once, whether or not the error is swallowed', () => {
    const [error, ...others] = errorsOfTest(() => swallow(() => fake<Job>().run(1)));
    expect(error.message).toMatch(/^fake<Job>\(\)\.run\(1\)[^]*but it did not reach the test\.$/);
    expect(others).toEqual([]);
    expect(kindsOfTest(() => fake<Job>().run(1))).toEqual(['unexpected-call']);
  });

  test('fails the test that calls it, not the one that made the fake', () => {
    const job = fake<Job>();
    expect(kindsOfTest(() => swallow(() => job.run(1)))).toEqual(['unexpected-call']);
  });

  test("is no part of the runner's comparisons, of JSON or of a clone", () => {
    expect(fake<Job>()).toStrictEqual(fake<Job>());
    expect(fake<Job>()).toStrictEqual({ id: 0, steps: [] });
    expect(structuredClone(fake<Job>())).toEqual({ id: 0, steps: [] });
    expect(JSON.stringify(fake<Job>())).toBe('{"id":0,"steps":[]}');
  });

  test('matches any function, while the data and a given function still count', () => {
    const queue = mock<Queue>();
    const real = (id: number): Job => ({ id, run() {}, steps: [] });
    queue.expect_add(fake<Job>({ id: 1 })).times(2);
    queue.add(real(1));
    queue.add(fake({ id: 1 }));
    expect(failure(() => queue.add(real(2))).message).toContain('job.id: expected 1, received 2');

    queue.allow_add(fake<Job>({ id: 3, run() {} }));
    expect(failure(() => queue.add(fake({ id: 3 }))).message).toContain('job.run: expected');

    const ids = Array.from({ length: 20 }, (_, id) => id);
    queue.expect_addAll(arg.unordered(ids.map((id) => fake<Job>({ id }))));
    queue.addAll(ids.map(real).reverse());
  });

  test('counts once it is given fields', () => {
    type Server = { app: { (): void; port: number } };
    const start = mock<(server: Server) => void>();
    start.allow_call(fake<Server>({ app: { port: 1 } }));
    expect(failure(() => start(fake({ app: { port: 2 } }))).message).toContain('server.app: ');
  });

  test('is not called by await, or by a runner that compares or prints', async () => {
    interface Query {
      sql: string;
      then(done: (rows: string[]) => void): void;
      [Symbol.iterator](): Iterator<string>;
    }
    const query = fake<Query>({ sql: 'a' });
    expect(await Promise.resolve<unknown>(query)).toBe(query);
    expect(query).not.toEqual(fake<Query>({ sql: 'b' }));
    expect([...query]).toEqual([]);

    const row = fake<{ id: number; price: Decimal }>();
    expect(() => expect(row).toEqual({ id: 1 })).toThrow('"price"');
    expect(failure(() => JSON.stringify(row)).message).toContain('.price.toJSON("price") was');
  });

  test('is not called by a runner that takes the fake for a DOM node', () => {
    interface Node {
      nodeType: number;
      nodeName: string;
      isEqualNode(other: Node): boolean;
      hasAttribute(name: string): boolean;
    }
    const node = fake<Node>({ nodeName: 'A' });
    expect(node).toEqual(fake<Node>({ nodeName: 'A' }));
    expect(() => expect(node).toEqual(fake<Node>({ nodeName: 'B' }))).toThrow('"nodeName": "B"');
    expect(failure(() => node.hasAttribute('id')).message).toContain('.hasAttribute("id") was');
  });
});

describe('a type that expands without end', () => {
  interface Nest<T> {
    value: T;
    inner: Nest<T[]>;
  }
  type Loose = { value: unknown; inner: Loose };
  const down = (nest: Loose, levels: number): Loose =>
    levels === 0 ? nest : down(nest.inner, levels - 1);

  test('is complete up to the limit, and can be compared', () => {
    expect(down(fake<Nest<1>>(), 9).value).toEqual([]);
    expect(fake<Nest<1>>()).toEqual(fake<Nest<1>>());
  });

  test('fails a test that reads past it', () => {
    const [error] = errorsOfTest(() => swallow(() => down(fake<Nest<1>>(), 10)));
    expect(error.message).toContain(
      `fake<Nest<1>>()${'.inner'.repeat(10)} is past the limit of a fake: ` +
        '10 levels of a generic type inside itself.\n\nGive that part as a fake of its own',
    );
  });

  test('fails a test that gives something past it, unless that is a fake', () => {
    const wrap = (inner: object, levels: number): object =>
      levels === 0 ? inner : wrap({ inner }, levels - 1);
    expect(failure(() => fake<Nest<2>>(wrap({}, 10))).message).toContain('is past the limit');
    expect(down(fake<Nest<2>>(wrap(fake<Nest<[]>>(), 10)), 15).value).toEqual([]);
  });
});

test('a call that no transformer reached names the fix', () => {
  const [hidden] = [fake];
  expect(failure(() => hidden<Job>()).message).toMatch(
    /^fake<T>\(\) was not reached by traitmock's transformer.*Call it by the name/,
  );
});
