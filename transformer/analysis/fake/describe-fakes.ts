import type * as TS from '../../checker/api';
import type { FakeCallSpec } from '../../model/calls';
import { type Complaint, complaints } from '../../model/problems';
import { typeArgumentOf, typeText } from '../calls/type-argument';
import type { Context } from '../context';
import { Reach } from './reach';
import { rootOf } from './root';
import type { Slot } from './slots';
import { tableOf } from './table';

const MAX_NAME = 60;

/** The calls that share a table. */
interface Group {
  readonly name: string;
  readonly root: Required<Slot>;
  readonly given: TS.Type[];
  result?: FakeCallSpec | Complaint;
}

/** One result for each call of `fake` in a file. Calls for one type get the same object. */
export function describeFakes(
  context: Context,
  calls: readonly TS.CallExpression[],
): (FakeCallSpec | Complaint)[] {
  const groups: Group[] = [];
  return calls
    .map((call) => joinGroup(context, call, groups))
    .map((group) => ('code' in group ? group : (group.result ??= describeGroup(context, group))));
}

function joinGroup(context: Context, call: TS.CallExpression, groups: Group[]): Group | Complaint {
  const { ts, checker } = context;
  const type = typeArgumentOf(context, call);
  if ('code' in type) return type;
  // Members that contradict each other reduce an intersection to never only when they are read.
  if (checker.isTypeAssignableTo(type, checker.getNeverType())) {
    return complaints.noValue(typeText(context, call));
  }

  const root = rootOf(context, call, type);
  const name = nameOf(context, call, root.alternatives);
  let group = groups.find(
    (each) =>
      each.name === name &&
      each.root.alternatives.length === root.alternatives.length &&
      each.root.alternatives.every((other, position) => other === root.alternatives[position]),
  );
  if (!group) groups.push((group = { name, root, given: [] }));

  const [given] = call.arguments;
  if (given) {
    // An assertion may claim more than the value has.
    const isUnsure = ts.isSpreadElement(given) || holdsAssertion(context, given);
    group.given.push(isUnsure ? checker.getAnyType() : checker.getTypeAtLocation(given));
  }
  return group;
}

function describeGroup(context: Context, { name, root, given }: Group): FakeCallSpec | Complaint {
  const reach = new Reach(context, root, given);
  for (const { type, shape } of reach.described.values()) {
    if (shape.kind !== 'generic') continue;
    return complaints.genericCall('fake', name, context.checker.typeToString(type));
  }
  return { kind: 'fake', table: tableOf(context, reach, root, name) };
}

function nameOf(context: Context, call: TS.CallExpression, meant: readonly TS.Type[]): string {
  const text = call.typeArguments
    ? typeText(context, call)
    : meant
        .slice(0, MAX_NAME)
        .map((type) => context.checker.typeToString(type))
        .join(' | ');
  return text.length > MAX_NAME ? `${text.slice(0, MAX_NAME)}…` : text;
}

function holdsAssertion(context: Context, node: TS.Node): boolean {
  const { ts } = context;
  if (ts.isAssertionExpression(node) && !ts.isConstTypeReference(node.type)) {
    if (ts.isObjectLiteralExpression(node.expression)) return true;
  }
  if (ts.isFunctionLike(node)) return false;
  return ts.forEachChild(node, (child) => holdsAssertion(context, child)) ?? false;
}
