import type * as TS from '../../checker/api';
import type { MockCallSpec } from '../../model/calls';
import { mergeNested } from '../../model/merge-nested';
import type { ShapeTree } from '../../model/model';
import { type Complaint, complaints } from '../../model/problems';
import type { Context, TypeContext } from '../context';
import { describeDeep, describeWithCallables } from '../nesting';
import { unresolvedBase } from '../refusals';
import { baseClassOf, importsOfClass } from './base-class';
import { mockNameOf, mockedTypeOf, moduleNameOf } from './mocked-type';
import { typeArgumentOf, typeText } from './type-argument';

/** Many test files mock the same large client, and its shape does not depend on the file. */
const shapes = new WeakMap<TS.Type, Map<string, ShapeTree>>();

/** A spec or a complaint for each call of `mock`, or of `deepMock`. */
export function describeMockCalls(
  context: Context,
  calls: readonly TS.CallExpression[],
  callee: 'mock' | 'deepMock',
): (MockCallSpec | Complaint)[] {
  const specs = new WeakMap<TS.Type, Map<string, MockCallSpec>>();
  return calls.map((call) => {
    const given = typeArgumentOf(context, call);
    if ('code' in given) return given;
    const type = mockedTypeOf(context, call, given);
    const own: TypeContext = { ...context, type };
    const refusal = refusalOf(own);
    if (refusal) return complaints.unmockableType(callee, typeText(context, call), ...refusal);

    const base = baseClassOf(own, call);
    const isAbstract = base?.isAbstract;
    const isModule = moduleNameOf(own, call) !== undefined;
    const describe = callee === 'deepMock' ? describeDeep : describeWithCallables;
    return once(specs, type, JSON.stringify([base, isModule]), () => ({
      kind: 'mock',
      name: mockNameOf(own, call),
      ...once(shapes, type, `${callee} ${!isAbstract}`, () =>
        mergeNested(describe(own, { isAbstract })),
      ),
      isModule,
      base,
      importsOfClass: importsOfClass(own),
    }));
  });
}

function once<T>(
  made: WeakMap<TS.Type, Map<string, T>>,
  type: TS.Type,
  variant: string,
  make: () => T,
): T {
  const variants = made.get(type) ?? new Map<string, T>();
  const value = variants.get(variant) ?? make();
  made.set(type, variants.set(variant, value));
  return value;
}

function refusalOf(context: TypeContext): [reason: string, help: string] | undefined {
  const { ts, checker, type } = context;
  const parts = type.isIntersection() ? type.types : [type];
  if (type.isUnion() && type.types.some((part) => part.flags & ts.TypeFlags.StructuredType)) {
    return [
      'is a union, and so has no single set of members',
      'Name the alternative that the test needs.',
    ];
  }
  const isObject = ({ flags }: TS.Type): boolean =>
    (flags & (ts.TypeFlags.Object | ts.TypeFlags.NonPrimitive)) !== 0;
  if (!parts.every(isObject) || checker.isTypeAssignableTo(type, checker.getNeverType())) {
    return ['has no members to mock', 'Use a plain value in the test.'];
  }
  const symbols = [type.aliasSymbol, ...parts.map((part) => part.getSymbol())];
  const missing = symbols.map((symbol) => symbol && unresolvedBase(context, symbol)).find(Boolean);
  if (!missing) return undefined;
  return [
    `is built on '${missing}', and that does not resolve`,
    complaints.unresolved('', missing).help,
  ];
}
