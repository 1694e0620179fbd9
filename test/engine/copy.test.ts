import { arg, calls, configure, wasCalledWith } from 'traitmock';
import { errorsOfTest, kindsOfTest, text } from './support';
import { SinkMock } from './types';

/** The code under test changes the very object that the test expects. */
function changeAndSend(sink: SinkMock) {
  const order = { lines: [{ count: 1 }] };
  sink.expect_take(order);
  order.lines[0].count = 2;
  sink.take(order);
}

afterEach(() => configure({ copy: false }));

test('by default an expected value is held by reference', () => {
  expect(kindsOfTest(() => changeAndSend(new SinkMock()))).toEqual([]);
});

test('copy keeps an expected value as it was set', () => {
  const [error] = errorsOfTest(() => changeAndSend(new SinkMock({ copy: true })));
  expect(text(error)).toContain('value.lines[0].count: expected 1, received 2');
});

test('configure sets the default, which an option overrides', () => {
  configure({ copy: true });
  expect(kindsOfTest(() => changeAndSend(new SinkMock()))).toEqual(['unexpected-call']);
  expect(kindsOfTest(() => changeAndSend(new SinkMock({ copy: false })))).toEqual([]);
});

test('copy logs arguments as they were called, and answers with the originals', () => {
  const sink = new SinkMock({ copy: true });
  sink.allow_take(arg.any()).answers((batch) => void (batch as number[]).pop());
  const batch = [1, 2];
  sink.take(batch);
  sink.take(batch);
  expect([calls(sink, 'take'), batch]).toEqual([[[[1, 2]], [[1]]], []]);
  expect(wasCalledWith(sink, 'take', [])).toBe(false);
});
