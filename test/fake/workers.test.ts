import { failedWith, leanProject, passed } from '../support';

const suite = (name: string) => `
import { fake } from 'traitmock';

interface Row { id: number; price: { toJSON(): string } }

/** @mockable */
interface Rows { find(): Promise<Row | null> }

test('${name} differs', () => expect(fake<Row>({ id: 1 })).toEqual(fake<Row>({ id: 2 })));

test('${name} takes its type from a tag', async () => {
  const rows = new RowsMock();
  rows.expect_find().resolves(fake({ id: 3 }));
  expect(await rows.find()).toEqual({ id: 3, price: {} });
});
`;

test("Jest's workers report a failure that shows a fake, and nothing else", () => {
  const compilerOptions = { strict: true, target: 'es2022', module: 'nodenext', lib: ['es2022'] };
  const run = leanProject({
    'tsconfig.json': { compilerOptions: { ...compilerOptions, skipLibCheck: true } },
    'a.test.ts': suite('a'),
    'b.test.ts': suite('b'),
  }).jest(['--maxWorkers=2']);

  expect(run.tests['a takes its type from a tag']).toEqual(passed);
  expect(run.tests['b differs']).toEqual(failedWith('"id": 2'));
  expect(run.output).not.toMatch(/was not given|DeprecationWarning/);
}, 240_000);
