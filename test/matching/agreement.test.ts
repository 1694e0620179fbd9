import { SendMessageCommand } from '@aws-sdk/client-sqs';
import { Temporal } from '@js-temporal/polyfill';
import { ObjectId } from 'bson';
import Decimal from 'decimal.js';
import fc from 'fast-check';
import { DateTime } from 'luxon';
import { Subject } from 'rxjs';
import { arg, defineEquality, MockError, reset } from 'traitmock';
import { copyValue } from '../../runtime/matching/copy';
import { form, HttpError, Job, key, map, Money, Point, Secret, set } from './samples';
import { range } from './support';

/** @mockable */
export interface Sink {
  put(value: unknown): void;
}

class Ticket {
  #id: number;
  constructor(id: number) {
    this.#id = id;
  }
  toJSON() {
    return { id: this.#id };
  }
}
class Code {
  readonly madeBy = Symbol();
  constructor(readonly value: number) {}
}
defineEquality(Code, (a, b) => a.value === b.value);

type Make = (n: number) => unknown;

/** Each makes a new value from a year-like number, which shows in its text. */
const BY_VALUE: Record<string, Make> = {
  number: (n) => n,
  bigint: BigInt,
  string: (n) => `${n}`,
  longString: (n) => `${'a'.repeat(900)}${n}${'z'.repeat(900)}`,
  boxed: (n) => Object(n),
  date: (n) => new Date(Date.UTC(n, 0)),
  regExp: (n) => new RegExp(`${n}`),
  url: (n) => new URL(`http://a.test/${n}`),
  search: (n) => new URLSearchParams({ n: `${n}` }),
  headers: (n) => new Headers({ n: `${n}` }),
  form: (n) => form(['n', `${n}`]),
  error: (n) => new HttpError(n),
  bytes: (n) => Uint16Array.from([...range(100), n]),
  instance: (n) => new Point(n),
  getter: (n) => new Money('EUR', n),
  toJSON: (n) => new Ticket(n),
  defined: (n) => new Code(n),
  emitterWithData: (n) => new Job(n),
  temporal: (n) => new Temporal.PlainDate(n, 1, 1),
  luxon: (n) => DateTime.utc(n),
  decimal: (n) => new Decimal(n).plus('0.5'),
  objectId: (n) => new ObjectId(`${n}`.padStart(24, '0')),
  command: (n) => new SendMessageCommand({ QueueUrl: 'q', MessageBody: `${n}` }),
};

/** Each gives the same object for the same number. */
const BY_IDENTITY: Record<string, Make> = Object.fromEntries(
  Object.entries({
    closure: () => () => {},
    promise: () => Promise.resolve(),
    subject: () => new Subject(),
    blob: () => new Blob([]),
    stateless: () => new Secret(),
  }).map(([name, make]) => {
    const made = new Map<number, unknown>();
    return [name, (n: number) => made.get(n) ?? made.set(n, make()).get(n)];
  }),
);

type Wrap = (inner: unknown) => unknown;
const others = () => range(20, (id) => ({ id, a: 1, b: 2 }));

const CONTAINERS: Record<string, Wrap> = {
  field: (inner) => ({ id: 1, inner }),
  symbolKey: (inner) => ({ [key]: inner }),
  element: (inner) => [...range(50), inner],
  set: (inner) => set('a', inner),
  largeSet: (inner) => set(...others(), { inner }),
  mapValue: (inner) => map(['a', inner]),
  mapKey: (inner) => map([{ inner }, 1]),
  instance: (inner) => new Point(inner as number),
  cause: (inner) => new Error('failed', { cause: inner }),
};

/** How the expected value is wrapped, and how the received one. */
const WRAPPERS: Record<string, [Wrap, Wrap]> = {
  ...Object.fromEntries(Object.entries(CONTAINERS).map(([name, wrap]) => [name, [wrap, wrap]])),
  eq: [(inner) => arg.eq(inner), (inner) => inner],
  partial: [(inner) => arg.partial({ inner }), (inner) => ({ inner, more: 1 })],
  contains: [(inner) => arg.contains({ inner }), (inner) => [...others(), { inner }]],
  unordered: [(inner) => arg.unordered([inner, ...others()]), (inner) => [...others(), inner]],
  anyOf: [(inner) => arg.anyOf({ id: 1, a: 1, b: 1 }, { inner }), (inner) => ({ inner })],
  instanceOf: [(inner) => arg.instanceOf(Job, { id: inner }), (inner) => new Job(inner)],
};

/** The message with which the call fails, if it does. */
function failureOf(set: (sink: SinkMock) => void, given: unknown): string | undefined {
  const sink = new SinkMock();
  set(sink);
  try {
    sink.put(given);
    return undefined;
  } catch (error) {
    if (!(error instanceof MockError) || error.kind === 'matcher-error') throw error;
    return error.message;
  } finally {
    reset(sink);
  }
}

test.each(Object.entries({ ...BY_VALUE, ...BY_IDENTITY }))(
  'an expectation, never() and arg.not agree on %s, and a failure shows what differs',
  (name, make) => {
    const year = fc.integer({ min: 2031, max: 2033 });
    const wrappers = fc.array(fc.constantFrom(...Object.keys(WRAPPERS)), { maxLength: 3 });
    const outcomes = new Set<boolean>();
    const property = fc.property(year, year, wrappers, (wanted, given, names) => {
      const build = (n: number, side: number) =>
        names.reduce((inner, each) => WRAPPERS[each][side](inner), make(n));
      const [expected, actual] = [build(wanted, 0), build(given, 1)];
      const failure = failureOf((sink) => sink.expect_put(expected), actual);
      const forbidding = (sink: SinkMock) => [
        sink.allow_put(arg.any()),
        sink.expect_put(expected).never(),
      ];
      const isEqual = wanted === given;
      outcomes.add(isEqual);

      expect({
        taken: failure === undefined,
        forbidden: failureOf(forbidding, actual) !== undefined,
        turnedDown: failureOf((sink) => sink.expect_put(arg.not(expected)), actual) !== undefined,
        takenAsCopies: !failureOf(
          (sink) => sink.expect_put(copyValue(expected)),
          copyValue(actual),
        ),
      }).toEqual({
        taken: isEqual,
        forbidden: isEqual,
        turnedDown: isEqual,
        takenAsCopies: isEqual,
      });
      if (!isEqual)
        expect(failure).toContain(name in BY_VALUE ? `${given}` : 'compared by identity');
    });
    fc.assert(property, {
      seed: 20_300_101 + name.length,
      numRuns: 25,
    });
    expect(outcomes.size).toBe(2);
  },
);
