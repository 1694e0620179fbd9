// Runners hoist `jest.mock` and `vi.mock` above the imports, so a factory can run before any of them.
import type * as TS from '../../checker/api';
import type { CallSite } from '../../model/calls';
import type { Context } from '../context';
import { spanOf } from '../placement';
import { bindingOf, callExpressionsOf, originOfName, unwrap } from './find-calls';

const MOCKS_MODULE = new Set(['mock', 'doMock', 'unstable_mockModule', 'module']);

export interface MockedModule {
  readonly specifier: string;
  readonly factory: TS.Expression | undefined;
}

const known = new WeakMap<TS.SourceFile, MockedModule[]>();

/** The modules that the file has its runner replace. */
export function moduleMocksOf(context: Context): readonly MockedModule[] {
  const { ts, file } = context;
  const found =
    known.get(file) ??
    callExpressionsOf(context).flatMap(({ expression, arguments: [first, factory] }) => {
      if (!ts.isPropertyAccessExpression(expression) || !MOCKS_MODULE.has(expression.name.text)) {
        return [];
      }
      // Vitest also takes `import('./db')`.
      const name = first && ts.isCallExpression(first) ? first.arguments[0] : first;
      return name && ts.isStringLiteralLike(name) ? [{ specifier: name.text, factory }] : [];
    });
  known.set(file, found);
  return found;
}

export function isInFactory(context: Context, { pos, end }: TS.Node): boolean {
  return moduleMocksOf(context).some(
    ({ factory }) => factory && factory.pos <= pos && end <= factory.end,
  );
}

/** The top-level name that a call starts with, if a factory could get there before it is bound. */
export function lateBindingOf(context: Context, call: TS.CallExpression): CallSite['binding'] {
  const { ts } = context;
  if (!moduleMocksOf(context).some(({ factory }) => factory)) return undefined;
  let name = unwrap(ts, call.expression);
  if (ts.isPropertyAccessExpression(name)) name = unwrap(ts, name.expression);
  const declaration = ts.isIdentifier(name) && bindingOf(context, name);
  if (!declaration || ts.findAncestor(declaration, ts.isFunctionLike)) return undefined;
  const origin = originOfName(context, name);
  return { ...spanOf(name), exportName: origin === 'module' ? undefined : origin };
}
