import { DeleteQueueCommand, PurgeQueueCommand, SendMessageCommand } from '@aws-sdk/client-sqs';
import { Temporal } from '@js-temporal/polyfill';
import { toFormData } from 'axios';
import { Binary, Decimal128, ObjectId } from 'bson';
import Decimal from 'decimal.js';
import { DateTime, Duration, Interval } from 'luxon';
import { Subject } from 'rxjs';
import { arg } from 'traitmock';
import { indexCandidates } from '../../runtime/matching/candidates';
import { copyValue } from '../../runtime/matching/copy';
import { form } from './samples';
import { matches, range, verdict } from './support';

const send = (MessageBody: string) => new SendMessageCommand({ QueueUrl: 'q', MessageBody });
const noon = DateTime.utc(2030, 1, 1, 12);
const id = (n: number) => n.toString(16).padStart(24, '0');

/** Has the mark, the method and the memory of its input that a moment has. */
class Moment {
  _isAMomentObject = true;
  constructor(readonly _i: string | number) {}
  toISOString() {
    return new Date(this._i).toISOString();
  }
}

test.each<[string, unknown, unknown, unknown]>([
  [
    'x: expected PlainDate(2030-01-01), received PlainDate(2030-01-02)',
    Temporal.PlainDate.from('2030-01-01'),
    new Temporal.PlainDate(2029, 12, 31).add({ days: 1 }),
    new Temporal.PlainDate(2030, 1, 2),
  ],
  [
    'x: expected Duration(PT1H), received Duration(PT60M)',
    Temporal.Duration.from('PT1H'),
    Temporal.Duration.from({ hours: 1 }),
    Temporal.Duration.from({ minutes: 60 }),
  ],
  [
    'x: expected Instant(1970-01-01T00:00:00Z), received Instant(1970-01-01T00:00:00.000000001Z)',
    new Temporal.Instant(0n),
    Temporal.Instant.from('1970-01-01T01:00+01:00'),
    new Temporal.Instant(1n),
  ],
  [
    'x: expected DateTime(2030-01-01T12:00:00.000Z[UTC]), received DateTime(2030-01-01T13:00:00.000+01:00[Europe/Oslo])',
    noon,
    noon.minus({ days: 7 }).plus({ weeks: 1 }),
    noon.setZone('Europe/Oslo'),
  ],
  [
    'x.locale: expected "de", received "fr"',
    noon.setLocale('de'),
    noon.setLocale('de'),
    noon.setLocale('fr'),
  ],
  [
    'x: expected DateTime(invalid: a), received DateTime(invalid: b)',
    DateTime.invalid('a'),
    DateTime.invalid('a'),
    DateTime.invalid('b'),
  ],
  [
    'x.milliseconds: expected 1, received 1.25',
    Duration.fromMillis(1),
    Duration.fromISO('PT0.001S'),
    Duration.fromMillis(1.25),
  ],
  [
    'x.seconds: expected 1.0001, received 1.0002',
    Duration.fromObject({ seconds: 1.0001 }),
    Duration.fromObject({ second: 1.0001 }),
    Duration.fromObject({ seconds: 1.0002 }),
  ],
  [
    'x: expected Binary("\\u0001"), received Binary("\\u0002")',
    new Binary(Buffer.from([1])),
    Binary.createFromHexString('01'),
    new Binary(Buffer.from([2])),
  ],
  [
    'x: expected Interval(2030-01-01T12:00:00.000Z/2030-01-01T12:00:00.001Z), received Interval(2030-01-01T12:00:00.000Z/2030-01-01T12:00:00.002Z)',
    Interval.after(noon, 1),
    noon.until(noon.plus(1)),
    Interval.after(noon, 2),
  ],
  [
    'x: expected Moment(1970-01-01T00:00:00.000Z), received Moment(1970-01-01T00:00:00.001Z)',
    new Moment(0),
    new Moment('1970-01-01'),
    new Moment(1),
  ],
  [
    'x: expected Decimal(19.99), received Decimal(19.9)',
    new Decimal('19.99'),
    new Decimal(20).minus('0.01'),
    new Decimal('19.9'),
  ],
  [
    'x: expected Decimal(NaN), received Decimal(0)',
    new Decimal(NaN),
    new Decimal(0).div(0),
    new Decimal(0),
  ],
  [
    `x: expected ObjectId(${id(1)}), received ObjectId(${id(2)})`,
    new ObjectId(id(1)),
    new ObjectId(Buffer.from(id(1), 'hex')),
    new ObjectId(id(2)),
  ],
  [
    'x.bytes[0]: expected 11, received 12 (in Decimal128(1.1) and Decimal128(1.2))',
    new Decimal128('1.1'),
    Decimal128.fromString('1.1'),
    new Decimal128('1.2'),
  ],
  ['x.input.MessageBody: expected "hi", received "ho"', send('hi'), send('hi'), send('ho')],
  [
    'x.get("a")[1]: expected "2", received "3"',
    form(['a', '1'], ['a', '2'], ['b', '']),
    form(['b', ''], ['a', '1'], ['a', '2']),
    form(['a', '1'], ['a', '3'], ['b', '']),
  ],
])('an equal value matches, and another gives %s', (explanation, value, equal, other) => {
  expect([verdict(value, equal), verdict(equal, value), verdict(copyValue(value), equal)]).toEqual([
    'match',
    'match',
    'match',
  ]);
  expect(verdict(value, other)).toBe(explanation);
});

test('values of two classes differ, whatever they hold', () => {
  const input = { QueueUrl: 'q' };
  expect(verdict(new PurgeQueueCommand(input), new DeleteQueueCommand(input))).toContain(
    'different classes',
  );
  expect(
    verdict(new Temporal.PlainDate(2030, 1, 1), new Temporal.PlainDateTime(2030, 1, 1)),
  ).toContain('different classes');
  expect(matches({}, new Temporal.PlainDate(2030, 1, 1))).toBe(false);
});

test('a file in a form matches only itself', () => {
  const file = new File(['a'], 'a.txt');
  expect(matches(form(['file', file]), form(['file', file]))).toBe(true);
  expect(verdict(form(['file', file]), form(['file', new File(['b'], 'a.txt')]))).toContain(
    'x.get("file"): expected File("a.txt"), received File("a.txt") (without defineEquality(), File',
  );
});

test("axios's form in Node, which is a stream, matches only itself", () => {
  const make = () => toFormData({ a: 1 });
  expect(verdict(make(), make())).toContain('compared by identity');
});

test('a copy of a command or a form misses a later change', () => {
  const [command, data] = [send('hi'), form(['a', '1'])];
  const copy = copyValue([command, data]);
  command.input.MessageBody = 'ho';
  data.set('a', '2');
  expect(verdict(copy, [send('hi'), form(['a', '1'])])).toBe('match');
});

describe('the index of a long unordered list', () => {
  const subjects = range(40, () => new Subject());

  test.each<[string, (n: number) => unknown, ((n: number) => unknown)?]>([
    ['Temporal values', (n) => new Temporal.Instant(BigInt(n))],
    ['Luxon values', (n) => noon.plus(n)],
    [
      'moments, however they were made',
      (n) => new Moment(n),
      (n) => new Moment(new Date(n).toISOString()),
    ],
    ['ObjectIds', (n) => new ObjectId(id(n))],
    ['commands', (n) => send(`${n}`)],
    [
      'commands by their fields',
      (n) => arg.instanceOf(SendMessageCommand, { input: { MessageBody: `${n}` } }),
      (n) => send(`${n}`),
    ],
    ['subjects', (n) => subjects[n]],
  ])('finds %s', (_, wanted, given = wanted) => {
    const [expected, actual] = [range(40, wanted), range(40, given).reverse()];
    expect(indexCandidates(expected, actual)(expected[3]).positions).toEqual([36]);
    expect(matches(arg.unordered(expected), actual)).toBe(true);
  });
});
