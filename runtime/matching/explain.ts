import { isValueClass, ownText } from './accessors';
import { attempt } from './attempt';
import { describeInDepth, describeValue } from './describe';
import { differenceInside, noteOnPart } from './explain-matchers';
import { isAsymmetric, isObject, type Asymmetric } from './matcher';
import { ELIDED, mismatch, type Mismatch, type PathStep } from './mismatch';
import { clip, isShortIdentifier, quoteAround } from './text';
import { sharedStart } from './text-search';

/** How many steps of a long path are shown at either end. */
const PATH_ENDS = 6;
/** Strings with a longer common prefix are shown from just before their first difference. */
const SHARED_START = 60;
const MAX_NOTE = 2500;

/** One line such as `user.address.city: expected "London", received "Paris"`. */
export function explainMismatch(first: Mismatch, nameOf: (position: number) => string): string {
  const found = attempt(() => first.better?.()) ?? first;
  // The fields of a nameless argument stand by themselves.
  return explainAt(nameOf(found.position), found).replace(/^\./, '');
}

/** `explainMismatch` for a difference within the value that is called `name`. */
export function explainAt(name: string, first: Mismatch): string {
  const found = attempt(() => atOwnText(insideMatchers(first))) ?? first;
  return `${name}${describePath(found.path ?? [])}: ${describeDifference(found)}`;
}

function matcherIn({ expected }: Mismatch): Asymmetric | undefined {
  return attempt(() => (isObject(expected) && isAsymmetric(expected) ? expected : undefined));
}

/** Follows the runner's matchers down to the field that differs. */
function insideMatchers(found: Mismatch): Mismatch {
  const matcher = matcherIn(found);
  const inner = matcher && differenceInside(matcher, found.actual);
  if (!inner) return found;
  return insideMatchers({ ...inner, path: [...(inner.path ?? []), ...(found.path ?? [])] });
}

/** A difference inside instances that print themselves is shown by what they print. */
function atOwnText(found: Mismatch): Mismatch {
  for (const { expected, actual, steps } of found.owners ?? []) {
    if (steps === 0 || ownText(expected) === undefined) continue;
    const [wanted, received] = [describeValue(expected), describeValue(actual)];
    if (wanted === received) continue;
    if (isValueClass(expected)) {
      return { ...mismatch(expected, actual), path: found.path?.slice(steps) };
    }
    // Any class may have a toString, and the field that differs is worth knowing.
    return found.note ? found : { ...found, note: `in ${wanted} and ${received}` };
  }
  return found;
}

function describeDifference(found: Mismatch): string {
  const { expected, actual, note } = found;
  if (typeof expected === 'string' && typeof actual === 'string') {
    const index = sharedStart(expected, actual);
    if (index > SHARED_START) {
      return line(
        quoteAround(expected, index),
        quoteAround(actual, index),
        `they differ at index ${index}`,
      );
    }
  }
  const [wanted, received] = [describeValue(expected), describeValue(actual)];
  if (typeof expected === 'symbol' && wanted === received) {
    return line(wanted, received, 'symbols are compared by identity');
  }
  const shown = `${wanted} ${received}`;
  if (typeof note === 'function') {
    const text = attempt(() => note(shown));
    return line(wanted, received, text);
  }

  const matcher = matcherIn(found);
  const part =
    matcher && note === undefined ? attempt(() => noteOnPart(matcher, actual, shown)) : undefined;
  return part === undefined && (matcher || found.isWhole || (wanted === received && !note))
    ? line(describeInDepth(expected), describeInDepth(actual), note)
    : line(wanted, received, part ?? note);
}

function line(wanted: string, received: string, note: string | undefined): string {
  return `expected ${wanted}, received ${received}${note ? ` (${shorten(note)})` : ''}`;
}

/** Cuts the middle of a long note, because its end has the innermost difference. */
function shorten(note: string): string {
  const half = MAX_NOTE / 2;
  return note.length > MAX_NOTE
    ? clip(note, half) + clip(note.slice(-half), half)
    : clip(note, MAX_NOTE);
}

function describePath(path: readonly PathStep[]): string {
  const elided = path.indexOf(ELIDED);
  if (elided >= 0) return `.…${describeSteps(path.slice(0, Math.min(elided, PATH_ENDS)))}`;
  if (path.length <= 2 * PATH_ENDS) return describeSteps(path);
  return `${describeSteps(path.slice(-PATH_ENDS))}.…${describeSteps(path.slice(0, PATH_ENDS))}`;
}

function describeSteps(steps: readonly PathStep[]): string {
  return steps.map(describeStep).reverse().join('');
}

function describeStep(step: PathStep): string {
  if (typeof step === 'object') {
    return 'method' in step ? `.${step.method}()` : `.get(${describeValue(step.key)})`;
  }
  return typeof step === 'string' && isShortIdentifier(step)
    ? `.${step}`
    : `[${describeValue(step)}]`;
}
