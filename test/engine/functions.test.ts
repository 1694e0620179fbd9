import { defineMock, redirectable, reset } from 'traitmock';
import { failure, kindsOfTest, message, suite } from './support';

/** @mockable */
function rate(currency: string): number {
  return currency.length;
}

/** @mockable */
const fetchName = async (id: number): Promise<string> => `real ${id}`;

const price = (currency: string) => 10 * rate(currency);

test('an installation takes calls from inside the module, until it is disposed', () => {
  {
    using rates = RateMock.install();
    rates.expect_call('EUR').returns(2);
    expect(price('EUR')).toBe(20);
    expect(failure(() => price('EUR')).kind).toBe('too-many-calls');
    reset(rates);
  }
  expect(price('EUR')).toBe(30);
});

test('the real body is the fallback', async () => {
  const names = FetchNameMock.install();
  names.expect_call(1).resolves('mocked').callsFallback();
  expect(await Promise.all([1, 1, 2].map(fetchName))).toEqual(['mocked', 'real 1', 'real 2']);
});

test('disposal verifies, and so does the end of the test, which uninstalls too', () => {
  const error = failure(() => {
    using rates = RateMock.install({ name: 'rates' });
    rates.expect_call('EUR');
  });
  expect(error.message).toMatch(/^rates\("EUR"\) was expected once/);

  expect(kindsOfTest(() => void RateMock.install().expect_call('EUR'))).toEqual([
    'unmet-expectation',
  ]);
  expect(rate('EUR')).toBe(3);
});

test('the newest installation wins, and gives way when disposed', () => {
  RateMock.install().allow_call('EUR').returns(1);
  const inner = RateMock.install();
  inner.allow_call('EUR').returns(2);
  expect(rate('EUR')).toBe(2);
  inner[Symbol.dispose]();
  inner[Symbol.dispose]();
  expect(rate('EUR')).toBe(1);
});

test("a test sees its own installation, a shared one and its suite's, but no other test's", () => {
  const all = suite();
  const [a, b, c] = [all.test('a'), all.test('b'), all.test('c')];
  const install = (value: number, shared?: boolean) => () =>
    RateMock.install({ shared }).allow_call('EUR').returns(value);
  const seen = () => [a, b, c].map((each) => each.run(() => rate('EUR')));

  a.run(install(10));
  expect(seen()).toEqual([10, 3, 3]);
  all.run(install(20));
  expect(seen()).toEqual([10, 20, 20]);
  b.run(install(30, true));
  expect(seen()).toEqual([10, 30, 30]);
  [a, b, c, all].forEach((each) => each.end());
  expect(seen()).toEqual([3, 3, 3]);
});

test('a mock that is not installed redirects nothing', () => {
  const rates = new RateMock();
  rates.allow_call('EUR').returns(1);
  expect([rates('EUR'), rates('GB'), rate('EUR')]).toEqual([1, 2, 3]);
});

test('a redirectable function looks and acts like the real one', () => {
  function Real(this: { seen?: number }, a: number, _b?: number) {
    this.seen = a;
  }
  const wrapped = redirectable(Object.assign(Real, { extra: 1 }), 'other');
  const receiver = {};
  wrapped.call(receiver, 5);

  expect([wrapped.name, wrapped.length, wrapped.extra, receiver]).toEqual([
    'Real',
    2,
    1,
    { seen: 5 },
  ]);
  expect(String(wrapped)).toBe(String(Real));
  expect(Reflect.construct(wrapped, [6])).toBeInstanceOf(Real);
  expect(fetchName.name).toBe('fetchName');
});

test('misuse is explained', () => {
  const Plain = defineMock<{ install(): void }>({ name: 'Plain', call: {}, target: () => price });
  expect(message(() => Plain.install())).toBe(
    'Plain cannot be installed, because its function does not redirect calls. ' +
      'Compile it with the traitmock transformer, or wrap it in redirectable().',
  );
  expect(message(() => redirectable(1, 'one'))).toBe(
    'one cannot be mocked, because it is not a function.',
  );
  expect(message(() => RateMock.install({ lenient: true } as never))).toBe(
    'RateMock.install() has no option "lenient". Its options are: name, ordered, record, copy, shared, strict.',
  );

  const slow = suite().test('slow');
  slow.end();
  expect(slow.run(() => message(() => RateMock.install()))).toBe(
    'RateMock cannot be installed, because the test "slow" has ended. Await the code that installs it.',
  );
});
