import type * as TS from '../../checker/api';
import type { CallSite, CallSpec, CallsModel } from '../../model/calls';
import type { Span } from '../../model/model';
import type { Complaint } from '../../model/problems';
import type { Context } from '../context';
import { describeFakes } from '../fake/describe-fakes';
import { describeMockCalls } from './describe-mocks';
import type { FoundCall } from './find-calls';
import type { Callee } from './mentions';
import { lateBindingOf } from './module-mocks';

/** One result for each call of a file. Calls that can share a spec get the same object. */
type Describer = (
  context: Context,
  calls: readonly TS.CallExpression[],
) => (CallSpec | Complaint)[];

const DESCRIBERS: Record<Callee, Describer> = {
  mock: (context, calls) => describeMockCalls(context, calls, 'mock'),
  deepMock: (context, calls) => describeMockCalls(context, calls, 'deepMock'),
  fake: describeFakes,
};

export interface DescribedCalls {
  readonly model: CallsModel;
  readonly refusals: readonly (Span & Complaint)[];
}

/** Describes a spec or a refusal for each of a file's calls. */
export function analyseCalls(context: Context, calls: readonly FoundCall[]): DescribedCalls {
  const { ts, file } = context;
  const specs = new Map<CallSpec, number>();
  const sites: CallSite[] = [];
  const refusals: (Span & Complaint)[] = [];

  for (const callee of new Set(calls.map((call) => call.callee))) {
    const nodes = calls.filter((call) => call.callee === callee).map(({ node }) => node);
    DESCRIBERS[callee](context, nodes).forEach((result, index) => {
      const node = nodes[index]!;
      if ('code' in result) {
        const start = node.getStart();
        refusals.push({ start, length: node.arguments.pos - 1 - start, ...result });
      } else {
        const spec = specs.get(result) ?? specs.size;
        specs.set(result, spec);
        sites.push({ calleeEnd: node.expression.end, spec, binding: lateBindingOf(context, node) });
      }
    });
  }

  const isDirective = (node: TS.Statement): boolean =>
    ts.isExpressionStatement(node) && ts.isStringLiteral(node.expression);
  const firstImport = sites.some(({ binding }) => binding)
    ? file.statements.find((node) => !isDirective(node))?.getStart()
    : undefined;
  refusals.sort((a, b) => a.start - b.start);
  return { model: { specs: [...specs.keys()], sites, firstImport }, refusals };
}
