import { arg, reset } from 'traitmock';
import { failure } from './support';

/** @mockable */
abstract class Job {
  attempts = 0;
  readonly label: string;
  note?: string;
  #secret = 'hidden';

  constructor(label: string) {
    this.label = label;
  }

  abstract readonly limit: number;
  abstract step(n: number): number;

  onDone = (total: number): string => `${this.label}: ${total}`;

  get secret(): string {
    return this.#secret;
  }
  set secret(value: string) {
    this.#secret = value;
  }

  run(): string {
    this.attempts++;
    return this.onDone(this.step(1) + this.step(2));
  }
}

/** @mockable */
export abstract class Eager {
  readonly first: number;
  constructor() {
    this.first = this.load();
  }
  abstract load(): number;
}

/** @mockable */
class Database {
  private readonly socket = 1;
  host = 'real';
  constructor() {
    throw new Error(`connects to ${this.socket}`);
  }
  query(sql: string): string {
    return sql;
  }
}

describe('an abstract class', () => {
  test('gets its fields back from reset, as its constructor and props left them', () => {
    const job = new JobMock({ args: ['sum'], props: { limit: 3 } });
    job.attempts = 5;
    job.note = 'changed';
    reset(job);
    expect([job.attempts, job.note, job.label, job.limit]).toEqual([0, undefined, 'sum', 3]);
  });

  test('runs its constructor, and its template method over mocked steps', () => {
    const job = new JobMock({ args: ['sum'] });
    job
      .expect_step(arg.any())
      .times(2)
      .answers((n) => n * 10);
    const { run } = job;

    expect(run()).toBe('sum: 30');
    expect([job.attempts, job instanceof Job, job instanceof JobMock]).toEqual([1, true, true]);
  });

  test('leaves its abstract members strict', () => {
    const job = new JobMock({ args: ['sum'] });
    expect(failure(() => job.run()).message).toMatch(/^JobMock.step\(1\) was not expected/);
    expect(failure(() => job.limit).kind).toBe('unexpected-call');
  });

  test('lets an expectation take over a default implementation, or pass the call on', () => {
    const job = new JobMock({ args: ['sum'], fallback: { step: () => 1, run: () => 'fallback' } });
    job.expect_onDone(2).returns('mocked').callsFallback();
    job.expect_get_label().returns('label');
    expect([job.run(), job.run()]).toEqual(['mocked', 'label: 2']);
  });

  test('keeps its accessors and fields working, and props override a field', () => {
    const job = new JobMock({ args: ['sum'], props: { attempts: 5 } });
    job.secret += '!';
    job.note = 'noted';
    expect([job.secret, job.note, job.attempts]).toEqual(['hidden!', 'noted', 5]);
  });

  test('has its members mocked while its constructor runs', () => {
    expect(new EagerMock({ fallback: { load: () => 3 } }).first).toBe(3);
    expect(failure(() => new EagerMock()).message).toMatch(/^EagerMock.load\(\) was not expected/);
    expect(new EagerMock({ lenient: true }).first).toBe(0);
  });
});

test('a concrete class has every public member mocked, and its constructor does not run', () => {
  const database = new DatabaseMock();
  const asReal: Database = database;
  database.expect_query('a').returns('mocked');

  expect([asReal.query('a'), asReal instanceof Database]).toEqual(['mocked', true]);
  expect(failure(() => asReal.query('b')).kind).toBe('unexpected-call');
  expect(failure(() => asReal.host).kind).toBe('unexpected-call');
});
