import type { CallSite, CallSpec, CallsModel } from '../../model/calls';
import { moved, type Outline, pieceAt } from './outline';
import { mentionOf, type WrittenCall, writtenCallsOf } from './written-calls';

/** A module mock changes how the whole file's calls are bound. */
const MOCKS_MODULE = /\.\s*(?:mock|doMock|unstable_mockModule|module)\s*[(<]/;

/** One version of a file, whose calls each have a site. */
interface Version extends Outline {
  readonly calls: readonly (WrittenCall & { readonly site: CallSite })[];
}

/** The calls of `after`, which differs from `before` in tests alone. Nothing if any is in doubt. */
export function carryOverCalls(
  model: CallsModel,
  before: Outline,
  after: Outline,
): CallsModel | undefined {
  if ([...before.tests, ...after.tests].some(({ code }) => MOCKS_MODULE.test(code)))
    return undefined;
  const sites = new Map(model.sites.map((site) => [site.calleeEnd, site]));
  const earlier = withSites(before, ({ calleeEnd }) => sites.get(calleeEnd));
  if (earlier?.calls.length !== sites.size) return undefined;
  const later = withSites(after, (call) => siteLike(call, after, earlier));
  if (!later?.calls.length) return undefined;

  const used = [...new Set(later.calls.map(({ site }) => site.spec))];
  const specs = used.flatMap((index) => carryOverSpec(model, index, earlier, later) ?? []);
  const firstImport = model.firstImport && moved(model.firstImport, before, after);
  const isLost = (firstImport === undefined) !== (model.firstImport === undefined);
  if (isLost || specs.length < used.length) return undefined;
  return {
    specs,
    sites: later.calls.map(({ start, calleeEnd, site: { spec, binding } }) => ({
      calleeEnd,
      spec: used.indexOf(spec),
      binding: binding && { ...binding, start },
    })),
    firstImport,
  };
}

function withSites(
  outline: Outline,
  siteOf: (call: WrittenCall) => CallSite | undefined,
): Version | undefined {
  const written = writtenCallsOf(outline);
  const calls = (written ?? []).flatMap((call) => {
    const site = siteOf(call);
    return site ? { ...call, site } : [];
  });
  return calls.length === written?.length ? { ...outline, calls } : undefined;
}

/** That of the same call in an unchanged place, or else of one that is sure to have the same spec. */
function siteLike(call: WrittenCall, after: Outline, before: Version): CallSite | undefined {
  const test = pieceAt(after.tests, call.start);
  const same = before.tests.find(({ scope, text }) => scope === test?.scope && text === test.text);
  const start = test
    ? same && same.start + call.start - test.start
    : moved(call.start, after, before);
  if (start !== undefined) return before.calls.find((other) => other.start === start)?.site;
  if (call.key === undefined) return undefined;
  // A call in a module factory is described differently.
  return before.calls.find(
    ({ key, site, start }) => key === call.key && (!site.binding || pieceAt(before.tests, start)),
  )?.site;
}

function carryOverSpec(
  { specs }: CallsModel,
  index: number,
  before: Version,
  after: Version,
): CallSpec | undefined {
  const spec = specs[index];
  if (spec?.kind !== 'mock') return spec;
  const isSame = (factOf: (version: Version) => string): boolean =>
    factOf(before) === factOf(after);
  // The first call for a type names its mock.
  const firstCall = ({ calls, text }: Version): string => {
    const first = calls.find(({ site }) => site.spec === index);
    return text.slice(first?.start, first?.headEnd);
  };
  const usesAreSame = (name: string): boolean => isSame((version) => usesOf(name, version));
  if (!isSame(firstCall) || !(spec.importsOfClass ?? []).every(usesAreSame)) return undefined;

  if (spec.base?.position === undefined) return spec;
  const position = moved(spec.base.position, before, after);
  return position === undefined ? undefined : { ...spec, base: { ...spec.base, position } };
}

/** What stands round each mention of a name outside a call's type, which tells a value from a type. */
function usesOf(name: string, { text, code, calls }: Version): string {
  // `code` has no JSX tags.
  const tags = [...text.matchAll(new RegExp(`<\\s*${mentionOf(name)}`, 'g'))];
  const inJsx = tags.filter(({ index }) => code[index] === '"').map(() => '<');
  return [...code.matchAll(new RegExp(`(?<![\\w$])${mentionOf(name)}`, 'g'))]
    .filter(({ index }) => !calls.some(({ start, headEnd }) => start < index && index < headEnd))
    .map(({ index }) =>
      code.slice(code.lastIndexOf('\n', index) + 1, index + name.length + 1).trim(),
    )
    .concat(inJsx)
    .join('\n');
}
