import Decimal from 'decimal.js';
import type { Request } from 'express';
import { arg, fake, mock, type DeepPartial } from 'traitmock';

interface Address {
  city: string;
  zip: string;
}
interface User {
  id: number;
  name: string;
  home: Address;
  work?: Address;
  previous: Address | null;
}
const nowhere = { city: '', zip: '' };
const nobody = { id: 0, name: '', home: nowhere, previous: null };
const paris = { city: 'Paris', zip: '' };

describe('what is given', () => {
  test('is completed at any depth, in optional and nullable fields too', () => {
    const part = { city: 'Paris' };
    const user = fake<User>({ home: part, work: part, previous: part });
    expect(user).toStrictEqual({ ...nobody, home: paris, work: paris, previous: paris });
    expect(part).toEqual({ city: 'Paris' });
  });

  test('is completed when it comes through a helper or an assertion', () => {
    const aUser = (given?: DeepPartial<User>) => fake<User>({ name: 'Jane', ...given });
    expect(aUser({ work: { city: 'Paris' } }).work).toEqual(paris);
    expect(fake<{ a?: Address }>({ a: { city: 'Paris' } as Address }).a).toEqual(paris);
    expect(fake<{ b?: Address }>(JSON.parse('{"b":{"city":"Paris"}}')).b).toEqual(paris);
  });

  test('is completed in arrays, tuples, Maps, records and promises', async () => {
    const part = { city: 'Paris' };
    const value = fake<{
      list: Address[];
      pair: [Address, number, ...Address[]];
      map: Map<string, Address>;
      record: Record<string, Address>;
      later: Promise<Address>;
    }>({
      list: [part, {}],
      pair: [part],
      map: new Map([['a', part]]),
      record: { a: part },
      later: part,
    });
    expect({ ...value, later: await value.later }).toStrictEqual({
      list: [paris, nowhere],
      pair: [paris, 0],
      map: new Map([['a', paris]]),
      record: { a: paris },
      later: paris,
    });
  });

  test('is kept in an array whose type requires a first element', () => {
    type NonEmpty = Address[] & { 0: Address };
    expect(fake<NonEmpty>([{ city: 'Paris' }])).toStrictEqual([paris]);
    expect(fake<NonEmpty>()).toStrictEqual([nowhere]);
  });

  test('counts as left out if it is undefined, unless the type allows that', () => {
    type Row = { id: number; note: string | null | undefined; tag?: string };
    const row = fake<Row>({ id: undefined, note: undefined, tag: undefined });
    expect(row).toStrictEqual({ id: 0, note: undefined, tag: undefined });
  });

  test('is copied if it is plain, cycles and getters included', () => {
    type Link = { tags: string[]; size: number; next?: Link };
    let size = 0;
    const given: DeepPartial<Link> & { next?: object } = {
      tags: ['a'],
      get size() {
        return ++size;
      },
    };
    given.next = given;
    const link = fake<Link>(given);
    expect(link.tags).not.toBe(given.tags);
    expect(link.next).toBe(link);
    expect([link.size, link.size]).toEqual([1, 2]);
  });

  test('is copied once if it is a dense graph', () => {
    type Person = { name: string; friends: Person[] };
    const people = Array.from({ length: 30 }, () => ({ friends: [] as object[] }));
    for (const { friends } of people) friends.push(...people);
    const { friends } = fake<Person>(people[0]);
    expect(friends[29].friends[3]).toBe(friends[3]);
    expect(friends[3].name).toBe('');
  });

  test('is kept if it is an instance, a mock, a function, a promise or a fake', () => {
    const given = {
      price: new Decimal('19.99'),
      at: new Date(),
      store: mock<{ size: number; then(): void }>(),
      run: () => 1,
      later: Promise.resolve(1),
      user: fake<User>(),
    };
    const value = fake<typeof given>(given);
    for (const key of Object.keys(given) as (keyof typeof given)[]) {
      expect(value[key] === given[key]).toBe(true);
    }
  });

  describe('for a promise with members of its own', () => {
    interface Page extends Promise<{ items: number[]; size: number }> {
      size(): number;
      first(): number;
      last(): number;
      [Symbol.asyncIterator](): AsyncIterator<number>;
    }

    test('goes to those members, and the rest to its value', async () => {
      const page = fake<Page>({
        items: [1],
        size: 2,
        first: () => 3,
        async *[Symbol.asyncIterator]() {
          yield 4;
        },
      });
      const iterated: number[] = [];
      for await (const item of page) iterated.push(item);
      expect([await page, page.first(), iterated]).toEqual([{ items: [1], size: 2 }, 3, [4]]);
    });

    test('may be those members alone', async () => {
      expect(await fake<Page>({ first: () => 3 })).toEqual({ items: [], size: 0 });
    });
  });

  test('is completed if it is a fake of less', () => {
    const home = fake<Pick<Address, 'city'>>({ city: 'Paris' });
    expect(fake<User>({ home }).home).toEqual(paris);
  });

  test('is laid over a built-in value or a function', () => {
    const error = fake<NodeJS.ErrnoException>({ message: 'No such file', code: 'ENOENT' });
    expect(error).toBeInstanceOf(Error);
    expect(error).toMatchObject({ message: 'No such file', code: 'ENOENT' });
    expect(fake<AbortSignal>({ aborted: true }).aborted).toBe(true);

    const request = fake<Request>({ app: { locals: { a: 1 } }, get: () => 'text/html' });
    expect([typeof request.app, request.app.locals.a]).toEqual(['function', 1]);
    expect([request.get('accept'), request.params, request.url]).toEqual(['text/html', {}, '']);
  });
});

describe('what is given picks an alternative', () => {
  type Card = { kind: 'card'; last4: string; holder?: Address };
  type Payment = { kind: 'cash'; change: number } | Card | { kind: 'iban'; iban: string };

  test('by a literal or by its keys', () => {
    expect(fake<Payment>({ kind: 'iban' })).toEqual({ kind: 'iban', iban: '' });
    expect(fake<Payment>({ last4: '4242' })).toEqual({ kind: 'card', last4: '4242' });
    expect(fake<Payment>({})).toEqual({ kind: 'cash', change: 0 });
  });

  test('by a nested member, a template or its kind', () => {
    type Event = { data: { id: `a_${string}` }; a: 1 } | { data: { id: `b_${string}` }; b: 2 };
    expect(fake<Event>({ data: { id: 'b_1' } })).toEqual({ data: { id: 'b_1' }, b: 2 });
    type Some = string | Address | Address[];
    expect(fake<Some>([{}])).toEqual([nowhere]);
    expect(fake<Some>({})).toEqual(nowhere);
    expect(fake<Some>('x')).toBe('x');
    expect(fake<{ a?: 1 } | [Address, 2]>([{}])).toEqual([nowhere, 2]);
    expect(fake<Map<1, number> | Map<1, Address>>(new Map([[1, {}]])).get(1)).toEqual(nowhere);
  });

  test('by the class of an instance, or by a function', () => {
    type Some =
      { at: string; a: 1 } | { at: URL; b: 2 } | { at: Date; c: 3 } | { at(): void; d: 4 };
    expect(fake<Some>({ at: new Date() })).toHaveProperty('c');
    expect(fake<Some>({ at: () => {} })).toHaveProperty('d');
  });

  test('when it is a whole value of one', () => {
    const card: Card = { kind: 'card', last4: '1', holder: paris };
    expect(fake<{ payment: Payment }>({ payment: card })).toStrictEqual({ payment: card });
  });
});

describe('the context gives the type', () => {
  interface Users {
    find(id: number): Promise<User | undefined>;
    all(): Promise<User[]>;
    state(): Promise<'on' | 'off' | null>;
    save(user: User): void;
  }

  test('through resolves, returns and answers', async () => {
    const users = mock<Users>();
    users.expect_find(1).resolves(fake());
    users.expect_find(2).returns(fake({ id: 2 }));
    users.expect_find(3).answers(async (id) => fake({ id }));
    users.expect_all().resolves([fake({ id: 4 })]);
    users.expect_state().resolves(fake());
    expect(await users.find(1)).toStrictEqual(nobody);
    await expect(users.find(2)).resolves.toStrictEqual({ ...nobody, id: 2 });
    expect(await users.find(3)).toStrictEqual({ ...nobody, id: 3 });
    expect(await users.all()).toStrictEqual([{ ...nobody, id: 4 }]);
    expect(await users.state()).toBe('on');
  });

  test('through an expected argument, where matchers may be given', () => {
    const users = mock<Users>();
    const expectation = users.expect_save(fake({ id: arg.any(), name: 'Jane' }));
    users.save({ ...nobody, id: 9, name: 'Jane' });
    expect(expectation.callCount).toBe(1);
  });

  test('inside another fake', () => {
    expect(fake<User>({ work: fake({ city: 'Paris' }) }).work).toStrictEqual(paris);
    expect(fake<{ all: Address[] }>({ all: fake([{}]) }).all).toStrictEqual([nowhere]);
  });
});
