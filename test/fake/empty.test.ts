import { fake } from 'traitmock';

enum Level {
  High = 5,
  Low = 1,
}
enum Colour {
  Red = 'red',
  Blue = 'blue',
}
declare const brand: unique symbol;

describe('an empty value', () => {
  test('of each primitive', () => {
    interface All {
      text: string;
      count: number;
      big: bigint;
      flag: boolean;
      literal: 'x';
      negative: -3n;
      nullable: string | null;
      both: string | undefined | null;
      undefinable: string | undefined;
      anything: unknown;
      optional?: string;
      impossible: never;
      key: symbol;
    }
    expect(fake<All>()).toStrictEqual({
      text: '',
      count: 0,
      big: 0n,
      flag: false,
      literal: 'x',
      negative: -3n,
      nullable: null,
      both: null,
      undefinable: undefined,
      anything: undefined,
      key: expect.any(Symbol),
    });
  });

  test('of brands and templates', () => {
    interface Ids {
      user: string & { readonly [brand]: 'user' };
      cents: number & { __unit: 'cents' };
      customer: `cus_${string}`;
      version: `v${number}.${bigint}`;
      loud: Uppercase<string>;
      [brand]: true;
    }
    const ids = { user: '', cents: 0, customer: 'cus_', version: 'v0.0', loud: '' };
    expect(fake<Ids>()).toStrictEqual(ids);
  });

  test('of collections and tuples', () => {
    interface Collections {
      list: readonly { id: number }[];
      record: Record<string, number>;
      keyed: Record<'a' | 'b', number>;
      map: ReadonlyMap<string, number>;
      set: Set<string>;
      pair: [string, { id: number }, boolean?];
      nonEmpty: [number, ...number[]];
      last: [...string[], number];
    }
    expect(fake<Collections>()).toStrictEqual({
      list: [],
      record: {},
      keyed: { a: 0, b: 0 },
      map: new Map(),
      set: new Set(),
      pair: ['', { id: 0 }],
      nonEmpty: [0],
      last: [0],
    });
  });

  test("of the platform's classes is a real one", async () => {
    interface Failure extends Error {
      name: 'Failure';
      status: number;
    }
    const value = fake<{
      at: Readonly<Date>;
      bytes: Buffer;
      floats: Float64Array;
      url: URL;
      headers: Headers;
      signal: AbortSignal;
      error: Failure;
      later: Promise<{ id: number }>;
      chunks: AsyncIterable<string>;
    }>();
    expect(value.at).toEqual(new Date(0));
    expect(value.bytes).toEqual(Buffer.alloc(0));
    expect(value.floats).toEqual(new Float64Array());
    expect(value.url.href).toBe('about:blank');
    expect(value.headers.get('host')).toBeNull();
    expect(value.signal.aborted).toBe(false);
    expect(value.error).toBeInstanceOf(Error);
    expect(value.error).toMatchObject({ name: 'Failure', message: '', status: 0 });
    expect(await value.later).toEqual({ id: 0 });
    expect((await value.chunks[Symbol.asyncIterator]().next()).done).toBe(true);
  });

  test("of a namesake of the platform's class is not", () => {
    interface Date {
      day: number;
    }
    expect(fake<Date>()).toStrictEqual({ day: 0 });
  });

  test('of a class is a plain object with its public members', () => {
    class Account {
      #pin = 1;
      private secret = 's';
      protected inner = 2;
      owner = 'Jane';
      get balance() {
        return this.#pin + this.secret.length;
      }
    }
    expect(fake<Account>()).toStrictEqual({ owner: '', balance: 0 });
  });

  test('may have any key', () => {
    const value = fake<{ __proto__: { id: number }; constructor: string; 'a-b': 1; 0: 2 }>();
    expect(JSON.stringify(value)).toBe('{"0":2,"__proto__":{"id":0},"constructor":"","a-b":1}');
    expect(Object.getPrototypeOf(value)).toBe(Object.prototype);
  });

  test('is fresh, in every call and every field', () => {
    type Address = { lines: string[] };
    const [one, other] = [1, 2].map(() => fake<{ home: Address; work: Address }>());
    one.home.lines.push('1 High Street');
    expect([one.work, other.home]).toEqual([{ lines: [] }, { lines: [] }]);
  });
});

describe("a union's first member", () => {
  type Met = 'a' | 'b' | 'c';
  type Reversed = 'c' | 'b' | 'a';
  interface Cat {
    kind: 'cat';
  }
  interface Dog {
    kind: 'dog';
  }
  type Result<T> = { failed: true } | { value: T };
  type OrAuto<T> = T | 'a';
  interface Box<T> {
    content: T;
  }
  const _sizes = ['c', 'a'] as const;
  const _roles = { C: 'c', A: 'a' } as const;

  test('is the one written first', () => {
    interface Unions {
      met: Met;
      reversed: Reversed;
      inline: 'b' | 'a' | 'c';
      mixed: number | string;
      flag: boolean | string;
      yes: true | 'a';
      pet: Dog | Cat;
      tagged: { id: number } & (Dog | Cat);
      level: Level;
      colour: Colour.Blue | Colour.Red;
      pair: ['b' | 'a', 'a' | 'b'];
    }
    expect(fake<Unions>()).toEqual({
      met: 'a',
      reversed: 'c',
      inline: 'b',
      mixed: 0,
      flag: false,
      yes: true,
      pet: { kind: 'dog' },
      tagged: { id: 0, kind: 'dog' },
      level: Level.High,
      colour: Colour.Blue,
      pair: ['b', 'a'],
    });
    expect([fake<'a' | 'b'>(), fake<'b' | 'a'>()]).toEqual(['a', 'b']);
  });

  test('is found through generics, keys and constants', () => {
    interface Derived {
      result: Result<number>;
      argument: OrAuto<'c'>;
      box: Box<'c' | 'a'>;
      rest: Exclude<Reversed, 'c'>;
      member: { size: 'c' | 'b' }['size'];
      text: `${Colour}`;
      key: keyof { c: 1; a: 2 };
      size: (typeof _sizes)[number];
      role: (typeof _roles)[keyof typeof _roles];
    }
    expect(fake<Derived>()).toEqual({
      result: { failed: true },
      argument: 'c',
      box: { content: 'c' },
      rest: 'b',
      member: 'c',
      text: 'red',
      key: 'c',
      size: 'c',
      role: 'c',
    });
  });
});

describe('a type that requires itself', () => {
  interface Employee {
    name: string;
    team: { lead: Employee };
  }

  test('becomes a cycle', () => {
    const employee = fake<Employee>();
    expect(employee.team.lead).toBe(employee);
  });

  test('becomes one through a promise too', async () => {
    interface Pending extends Promise<{ again: Pending }> {
      id: number;
    }
    const pending = fake<Pending>();
    expect((await pending).again).toBe(pending);
  });

  test('does not spread what is given', () => {
    expect(fake<Employee>({ name: 'Jane' }).team.lead.team.lead.name).toBe('');
  });
});

test('a built-in class is a function, and no instance of itself', () => {
  const { Link } = fake<{ Link: typeof import('node:url').URL }>();
  expect([typeof Link, typeof Link.canParse]).toEqual(['function', 'function']);
});
