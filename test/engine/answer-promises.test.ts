import assert from 'node:assert';
import ts from 'typescript';
import { configure } from 'traitmock';
import { kindsOfTest, suite, swallow } from './support';
import { DoorMock, MathsMock } from './types';

type Answer = () => Promise<number>;

async function kindsWith(answer: Answer) {
  const one = suite().test('one');
  await one.run(() => {
    const maths = new MathsMock();
    maths.expect_later().answers(answer);
    return maths.later().catch(() => {});
  });
  return one.end().map((error) => error.kind);
}

function compiledFor(target: ts.ScriptTarget, source: string): Answer {
  const { outputText } = ts.transpileModule(`var answer = ${source}`, {
    compilerOptions: { target },
  });
  return new Function('expect', `${outputText}; return answer;`)(expect);
}

describe('an assertion in the promise of an answer counts', () => {
  test('when the answer is not async', async () => {
    const answer = () => Promise.resolve(2).then((count) => (expect(count).toBe(1), count));
    expect(await kindsWith(answer)).toEqual(['answer-error']);
  });

  test.each([ts.ScriptTarget.ES2015, ts.ScriptTarget.ES2022])(
    'for the target %i',
    async (target) => {
      const failing = compiledFor(target, 'async () => { expect(await 2).toBe(1); }');
      const throwing = compiledFor(target, 'async () => { await 2; throw new Error("own"); }');
      expect([await kindsWith(failing), await kindsWith(throwing)]).toEqual([['answer-error'], []]);
    },
  );
});

test("node:assert counts without source lines, and the code under test's does not", () => {
  const foreign = new assert.AssertionError({ message: 'an invariant' });
  foreign.stack = 'AssertionError: an invariant\n    at run (/app/service.ts:1:1)';
  const kindsWhen = (answer: () => void) =>
    kindsOfTest(() => {
      const door = new DoorMock();
      door.expect_open().answers(answer);
      swallow(() => door.open());
    });

  configure({ locations: false });
  try {
    expect(kindsWhen(() => assert.fail('mine'))).toEqual(['answer-error']);
    expect(kindsWhen(() => assert.fail(foreign))).toEqual([]);
  } finally {
    configure({ locations: true });
  }
});

test('the caller gets the very promise, new or old', async () => {
  const maths = new MathsMock();
  let promise: Promise<number> | undefined;
  maths.allow_later().answers(() => (promise ??= Promise.resolve(1)));
  expect(maths.later()).toBe(promise);
  expect(maths.later()).toBe(promise);
});

test('a lazy thenable is not started', () => {
  const then = jest.fn();
  const maths = new MathsMock();
  maths.expect_later().answers(() => ({ then }) as never);
  void maths.later();
  expect(then).not.toHaveBeenCalled();
});
