import fc from 'fast-check';
import { arg, inOrder, MockError, reset, verify, type Allowance } from 'traitmock';
import { ENTRY, type EntryBuilder } from '../../runtime/engine/builder';
import { reportablesOf } from '../../runtime/failures/finding';
import { Model, type ModelEntry } from './model';
import { MathsMock } from './types';

const value = fc.nat(2);
const slot = fc.option(value, { nil: undefined, freq: 4 });
const pick = fc.nat(30);

const set = fc.record({
  do: fc.constant('set' as const),
  role: fc.constantFrom('expect' as const, 'expect' as const, 'allow' as const),
  pattern: fc.tuple(slot, slot),
  min: fc.nat(2),
  extra: fc.constantFrom(0, 1, 1, 2, Infinity),
  priority: fc.constantFrom(0, 0, 0, 1, -1),
});
const order = fc.record({
  do: fc.constant('order' as const),
  phases: fc.array(fc.array(pick, { minLength: 1, maxLength: 2 }), { minLength: 2, maxLength: 4 }),
});
const call = fc.record({ do: fc.constant('call' as const), args: fc.tuple(value, value) });
const remove = fc.record({ do: fc.constant('remove' as const), entry: pick });

const script = fc
  .tuple(
    fc.array(set, { minLength: 1, maxLength: 20, size: 'max' }),
    fc.array(order, { maxLength: 4 }),
    fc.array(fc.oneof({ arbitrary: call, weight: 12 }, set, order, remove), {
      maxLength: 40,
      size: 'max',
    }),
  )
  .map((parts) => parts.flat());

const shown = new WeakSet<object>();

function outcomeOf(act: () => unknown) {
  try {
    return act();
  } catch (error) {
    if (!(error instanceof MockError)) throw error;
    for (const subject of reportablesOf(error)) shown.add(subject);
    return error.kind === 'too-many-calls' || error.kind === 'out-of-order'
      ? 'refused'
      : error.kind;
  }
}

function failureCount(mock: object): number {
  try {
    verify(mock);
    return 0;
  } catch (error) {
    return Number(/^(\d+) mock failures/.exec((error as Error).message)?.[1] ?? 1);
  }
}

test('the engine agrees with a model of the selection and order rules', () => {
  const seen = new Set<unknown>();

  const agrees = fc.property(script, (steps) => {
    const model = new Model();
    const maths = new MathsMock();
    const builders: Allowance<[number, number], number>[] = [];
    const at = (index: number) => index % builders.length;
    let failedCalls = 0;

    for (const step of steps) {
      if (step.do === 'set') {
        const { role, pattern, priority } = step;
        const min = role === 'expect' ? step.min : 0;
        const max = step.min + step.extra;
        const [a, b] = pattern.map((each) => each ?? arg.any());
        const builder =
          role === 'expect'
            ? maths.expect_add(a, b).times(min, max)
            : maths.allow_add(a, b).atMost(max);
        builders.push(builder.priority(priority).returns(builders.length));
        model.entries.push({ role, pattern, min, max, priority, calls: 0, removed: false });
      } else if (step.do === 'order') {
        const phases: ModelEntry[][] = step.phases.map((phase) =>
          phase.map((index) => model.entries[at(index)]),
        );
        const isLate = phases.slice(1).some((phase) => phase.some((entry) => entry.calls > 0));
        const expected = isLate || model.makesCycle(phases) ? 'usage' : undefined;
        const given = step.phases.map((phase) => phase.map((index) => builders[at(index)]));
        expect(outcomeOf(() => inOrder(...given))).toBe(expected);
        if (expected === undefined) model.orders.push(phases);
        seen.add(expected ?? 'ordered');
      } else if (step.do === 'remove') {
        builders[at(step.entry)].remove();
        model.entries[at(step.entry)].removed = true;
      } else {
        const verdict = model.call(step.args);
        expect(outcomeOf(() => maths.add(...step.args))).toBe(verdict);
        if (typeof verdict === 'string') failedCalls++;
        seen.add(typeof verdict === 'string' ? verdict : model.entries[verdict].role);
      }
    }

    expect(builders.map((each) => each.callCount)).toEqual(model.entries.map((each) => each.calls));
    // An unmet expectation is not counted again where a failed call has shown it.
    const unmet = builders.filter((_each, index) => model.unmet().includes(model.entries[index]));
    const unshown = unmet.filter((each) => !shown.has((each as unknown as EntryBuilder)[ENTRY]));
    expect(failureCount(maths)).toBe(failedCalls + unshown.length);
    reset(maths);
  });

  fc.assert(agrees, { seed: 20261220, numRuns: 300 });
  expect([...seen].sort().join(' ')).toBe(
    'allow expect forbidden-call ordered refused unexpected-call usage',
  );
}, 60_000);
