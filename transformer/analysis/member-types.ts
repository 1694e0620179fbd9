import type * as TS from '../checker/api';
import type { Context } from './context';

/** For each declaration, the first property in it to be written with each text. */
const firsts = new WeakMap<TS.Node, Map<string, TS.PropertySignature>>();

/**
 * The type of a member. A generated client writes one type a thousand times within a declaration,
 * and the checker makes a new one each time. Here they all get the first, to be described once.
 */
export function typeOfMember({ ts, checker }: Context, member: TS.Symbol): TS.Type {
  const node = literalPropertyOf(ts, member);
  if (!node?.type) return checker.getTypeOfSymbol(member);
  let scope: TS.Node = node;
  while (ts.isPropertySignature(scope) || ts.isTypeLiteralNode(scope)) scope = scope.parent;
  const known = firsts.get(scope) ?? new Map<string, TS.PropertySignature>();
  const text = node.getSourceFile().text.slice(node.name.end, node.type.end);
  const first = known.get(text) ?? node;
  firsts.set(scope, known.set(text, first));
  return checker.getTypeOfSymbol(
    (first !== node && checker.getSymbolAtLocation(first.name)) || member,
  );
}

/** The declaration of a member that has its type as written in an object type. */
export function literalPropertyOf(
  ts: TS.Syntax,
  member: TS.Symbol,
): TS.PropertySignature | undefined {
  const node = member.flags & ts.SymbolFlags.Transient ? undefined : member.valueDeclaration;
  return node && ts.isPropertySignature(node) && ts.isTypeLiteralNode(node.parent)
    ? node
    : undefined;
}
