// Babel lets a `jest.mock` factory use only the outer names that start with "mock", so all here do.
import type { CallSite, CallSpec, CallsModel } from '../model/calls';
import { quote } from '../model/text';
import { type Insertion, oneLine } from './insertions';
import { type SpecContext, mockSpec } from './spec';

/** How generated code gets at a module. */
export type Load = 'import' | 'require';

export interface CallOptions {
  readonly load: Load;
  readonly runtimeSpecifier?: string;
}

/** What a file gains for its calls, in plain JavaScript. Positions are those of the model. */
export interface CallAdditions {
  /** Each is `import * as name from specifier`. */
  readonly imports: readonly { name: string; specifier: string; position: number }[];
  /** Each is a function that returns `value`, at the end of a block or else of the file. */
  readonly functions: readonly { name: string; value: string; position?: number }[];
  /** Each callee gains `['~of'](describe)`, and its binding gives way to `standIn`. */
  readonly sites: readonly (CallSite & { describe: string; standIn: string })[];
}

const SPEC_CONTEXT: SpecContext = {
  fromJson: (literal) => `globalThis.JSON.parse(${literal})`,
  symbol: () => undefined,
};

export function callAdditions(model: CallsModel, options: CallOptions): CallAdditions {
  const imports: CallAdditions['imports'][number][] = [];
  const namespace = (specifier: string, position = 0): string => {
    if (options.load === 'require') return `require(${quote(specifier)})`;
    const name = `mock$module${imports.length + 1}`;
    imports.push({ name, specifier, position });
    return name;
  };
  const runtime =
    model.firstImport !== undefined &&
    namespace(options.runtimeSpecifier ?? 'traitmock', model.firstImport);

  const functions = model.specs.map((spec, index) => {
    const base = spec.kind === 'mock' ? spec.base : undefined;
    const baseName = base?.from
      ? `${namespace(base.from, base.position)}.${base.name}`
      : base?.name;
    const position = base?.from ? undefined : base?.position;
    return { name: `mock$${index + 1}`, value: oneLine(specText(spec, baseName)), position };
  });
  const sites = model.sites.map((site) => ({
    ...site,
    describe: functions[site.spec]!.name,
    standIn: [runtime, site.binding?.exportName].filter(Boolean).join('.'),
  }));
  return { imports, functions, sites };
}

function specText(spec: CallSpec, baseName: string | undefined): string {
  if (spec.kind === 'fake') return quote(JSON.stringify(spec.table));
  // The call may come before the class is bound, which only an abstract one cannot do without.
  const body = spec.base?.isAbstract ? baseName : `{ try { return ${baseName}; } catch {} }`;
  return mockSpec(spec, SPEC_CONTEXT, [
    baseName && `base: () => ${body}`,
    spec.base?.isAbstract && 'abstract: true',
    spec.isModule && 'module: true',
  ]);
}

/** The additions as text. `end` is the length of the file. */
export function callInsertions(model: CallsModel, end: number, options: CallOptions): Insertion[] {
  const { imports, functions, sites } = callAdditions(model, options);
  return [
    ...imports.map(({ name, specifier, position }) => ({
      position,
      text: ` ;import * as ${name} from ${quote(specifier)}; `,
    })),
    ...sites.flatMap(({ calleeEnd, binding, describe, standIn }) =>
      [
        ...(binding
          ? [
              { position: binding.start, text: `${standIn}/*` },
              { position: binding.start + binding.length, text: '*/' },
            ]
          : []),
        { position: calleeEnd, text: `['~of'](${describe})` },
      ].map((insertion) => ({ ...insertion, attached: true })),
    ),
    ...functions.map(({ name, value, position }) => ({
      position: position ?? end,
      text: `${position === undefined ? '\n' : ' ;'} function ${name}() { return ${value}; } `,
    })),
  ];
}
