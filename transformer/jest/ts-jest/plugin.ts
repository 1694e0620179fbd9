import type * as ts from 'typescript';

export interface PluginEntry extends ts.PluginImport {
  readonly transform: string;
  readonly transformProgram: true;
  readonly extend: (program: ts.Program) => ts.Program;
}

type TsPlugin = ts.PluginImport & { transform?: string };

export const pluginsOf = (options: ts.CompilerOptions): TsPlugin[] =>
  (options['plugins'] ?? []) as TsPlugin[];

const extended = new WeakSet<ts.Program>();

/** The preset's entry among the ts-patch plugins, so that those of the user apply to its Program. */
export default function transformProgram(
  program: ts.Program,
  _host: unknown,
  { extend }: PluginEntry,
): ts.Program {
  // When another plugin builds a Program, ts-patch runs this one on it, and then again outside.
  const result = extended.has(program) ? program : extend(program);
  extended.add(result);
  return result;
}
