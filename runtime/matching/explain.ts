import { clip, describeValue, isIdentifier, quote } from './describe';
import { ELIDED, type Mismatch, type Step } from './mismatch';

/** How many steps of a long path are shown at either end. */
const PATH_ENDS = 6;
/** Strings that agree for longer than this are shown from just before they part. */
const SHARED_START = 60;
const CONTEXT = 20;

/** One line such as `user.address.city: expected "London", received "Paris"`. */
export function explainMismatch(found: Mismatch, nameOf: (position: number) => string): string {
  const place = `${nameOf(found.position)}${describePath(found.path ?? [])}`;
  // The fields of a nameless argument stand by themselves.
  return `${place.replace(/^\./, '')}: ${describeDifference(found)}`;
}

function describeDifference({ expected, actual, note }: Mismatch): string {
  let [wanted, received] = [describeValue(expected), describeValue(actual)];
  let reason = readNote(note);
  if (typeof expected === 'string' && typeof actual === 'string') {
    let index = 0;
    while (index < expected.length && expected[index] === actual[index]) index++;
    if (index > SHARED_START) {
      [wanted, received] = [quote(expected, index - CONTEXT), quote(actual, index - CONTEXT)];
      reason = `they differ at index ${index}`;
    }
  } else if (typeof expected === 'symbol' && wanted === received) {
    reason = 'symbols are compared by identity';
  }
  return `expected ${wanted}, received ${received}${reason ? ` (${reason})` : ''}`;
}

function readNote(note: Mismatch['note']): string | undefined {
  try {
    return typeof note === 'function' ? clip(note(), 400) : note;
  } catch {
    // The value may have become unreadable since the call.
    return undefined;
  }
}

function describePath(path: readonly Step[]): string {
  const elided = path.indexOf(ELIDED);
  if (elided >= 0) return `.…${describeSteps(path.slice(0, Math.min(elided, PATH_ENDS)))}`;
  if (path.length <= 2 * PATH_ENDS) return describeSteps(path);
  return `${describeSteps(path.slice(-PATH_ENDS))}.…${describeSteps(path.slice(0, PATH_ENDS))}`;
}

function describeSteps(steps: readonly Step[]): string {
  return steps.map(describeStep).reverse().join('');
}

function describeStep(step: Step): string {
  if (typeof step === 'object') return `.get(${describeValue(step.key)})`;
  return typeof step === 'string' && isIdentifier(step) ? `.${step}` : `[${describeValue(step)}]`;
}
