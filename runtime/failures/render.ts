import type { EntryView, Failure, History, NearMiss, Obstacle, OrderStep } from './failure';

type Paragraph = string | undefined;

const EARLIER_CALLS = /\n\nEarlier calls on this mock:(\n {2}.*)+/;

const PROPS_ADVICE = 'To read and write it freely, give it a value in the option props.';

const OBSTACLES: Readonly<Record<Obstacle, string>> = {
  replaced:
    'This member was replaced on the mock, by an assignment or a spy. ' +
    'A call counts only if the replacement passes it on.',
  frozen:
    'The mock was frozen or sealed while this optional member was absent, so it cannot appear. ' +
    'Set it up before freezing the mock.',
};

/** The one place where failures become text. */
export function render(failure: Failure): string {
  return paragraphsOf(failure)
    .filter((paragraph) => paragraph !== undefined)
    .join('\n\n');
}

function paragraphsOf(failure: Failure): Paragraph[] {
  switch (failure.kind) {
    case 'unexpected-call': {
      const { closest, madeIn } = failure;
      return [
        `${failure.call} was not expected.`,
        closest
          ? `${block(closest.entry, `Closest ${closest.entry.role}`)}\n${indent(closest.difference)}`
          : `Nothing is set for this ${failure.target}. Add ${failure.builders.join(' or ')} before the call.`,
        failure.isData && !closest ? PROPS_ADVICE : undefined,
        madeIn && `This mock was made in ${madeIn}, which has ended. What was set there is gone.`,
        history(failure.history, 'Earlier calls'),
      ];
    }
    case 'forbidden-call':
      return [
        `${failure.call} must never be called.`,
        block(failure.entry),
        history(failure.history, 'Earlier calls'),
      ];
    case 'too-many-calls':
      return [
        `${failure.call} was called too often: this is call ${failure.number}.`,
        block(failure.entry),
        history(failure.history, 'Earlier calls'),
      ];
    case 'out-of-order':
      return [
        `${failure.call} was called out of order.`,
        [
          'The order is:',
          ...failure.steps.map((step, index) => orderStep(step, failure.firstStep + index)),
        ].join('\n'),
      ];
    case 'late-call':
      return [
        `${failure.call} was called after ${failure.owner} had ended.`,
        'Make that test wait for its background work, for instance with await satisfied(mock). ' +
          'Start work that serves several tests in beforeAll.',
      ];
    case 'no-response':
      return [
        `${failure.call} has no response.`,
        block(failure.entry),
        'Only void and Promise<void> members need none. Add returns(…), resolves(…), answers(…) ' +
          'or returnsDefault().',
      ];
    case 'no-default':
      return [
        `${failure.call} has no default: its result type has no empty value.`,
        failure.entry && block(failure.entry),
        failure.entry
          ? 'Replace returnsDefault() with returns(…), resolves(…) or answers(…).'
          : 'A lenient mock cannot make one up. Set an expectation or an allowance with a response.',
      ];
    case 'no-fallback':
      return [
        `${failure.call} has no fallback to call.`,
        block(failure.entry),
        'Give the mock a fallback option that has this member, or replace callsFallback().',
      ];
    case 'out-of-answers':
      return [
        `${failure.call} has no answer left: the source given to answersFrom ran dry.`,
        block(failure.entry),
      ];
    case 'matcher-error':
      return [
        `${failure.call} could not be matched.`,
        `${block(failure.entry)}\n${indent(failure.problem)}`,
      ];
    case 'answer-error':
      return [`${failure.call} could not be answered.`, block(failure.entry), failure.problem];
    case 'body-too-large':
      return [
        `${failure.call} has a body of more than ${failure.limit} bytes.`,
        'If that is as it should be, raise the option maxBodyBytes.',
      ];
    case 'unmet-expectation': {
      const { entry, nearMisses } = failure;
      return [
        `${entry.qualifiedPattern} was expected ${range(entry)}, but ${outcome(entry.calls)}.`,
        block(entry),
        nearMisses.length > 0
          ? ['Near misses:', ...nearMisses.map(nearMiss)].join('\n')
          : failure.history
            ? history(failure.history, 'Calls')
            : 'Near misses are unknown, because the mock has record: false.',
        failure.obstacle && OBSTACLES[failure.obstacle],
      ];
    }
    case 'unused-values':
      return [
        `${failure.count === 1 ? '1 value' : `${failure.count} values`} sent to a channel` +
          `${at(failure.location)} ${failure.count === 1 ? 'was' : 'were'} never used: ${failure.values}`,
        'Call discard() on what send returned if they need not be.',
      ];
  }
}

/** Several failures as one numbered message. */
export function renderTogether(messages: readonly string[], total: number): string {
  if (total === 1) return messages.join('');
  // Code that retries makes the same wrong call again, and only the list of earlier calls grows.
  const withoutHistory = messages.map((message) => message.replace(EARLIER_CALLS, ''));
  const items = messages.map((message, index) => {
    const first = withoutHistory.indexOf(withoutHistory[index]!);
    const text = first < index ? `${message.split('\n', 1)[0]} As in ${first + 1}).` : message;
    return `${index + 1}) ${indent(text, 3).trimStart()}`;
  });
  if (total > messages.length) items.push(`… and ${total - messages.length} more.`);
  return [`${total} mock failures.`, ...items].join('\n\n');
}

/** A call's failure, as verification repeats it. */
export function renderCaught(
  message: string,
  location: string | undefined,
  wasAsserted: boolean,
): string {
  const ending = wasAsserted
    ? 'and an assertion received it. A failed call fails the test even so: ' +
      'to test one on purpose, call reset(mock) afterwards.'
    : 'but it did not reach the test.';
  return `${message}\n\nThe call${at(location)} threw this error, ${ending}`;
}

export function renderTimeout(milliseconds: number, message: string): string {
  return `Still not satisfied after ${milliseconds} ms.\n\n${message}`;
}

function block(entry: EntryView, title?: string): string {
  const role = title ?? (entry.role === 'expectation' ? 'Expectation' : 'Allowance');
  const name = entry.name === undefined ? '' : ` "${entry.name}"`;
  const heading = `${role}${name}${entry.location ? `, set at ${entry.location}` : ':'}`;
  return `${heading}\n  ${entry.pattern}   ${callCounts(entry)}`;
}

function callCounts(entry: EntryView): string {
  const verb = entry.role === 'expectation' ? 'wanted' : 'allowed';
  return `${verb} ${range(entry)}, called ${times(entry.calls)}`;
}

function range({ min, max }: EntryView): string {
  if (max === 0) return 'never';
  if (min === max) return times(min);
  if (max === Infinity) return min === 0 ? 'any number of times' : `at least ${times(min)}`;
  return min === 0 ? `at most ${times(max)}` : `${min} to ${max} times`;
}

function outcome(calls: number): string {
  return calls === 0 ? 'was never called' : `was called ${times(calls)}`;
}

function times(count: number): string {
  return count === 1 ? 'once' : `${count} times`;
}

function history(calls: History, title: string): Paragraph {
  if (calls.length === 0) return undefined;
  const lines = calls.flatMap(({ number, text }, index) => {
    const follows = number === (calls[index - 1]?.number ?? 0) + 1;
    return [...(follows ? [] : ['  …']), `  ${number}. ${text}`];
  });
  return [`${title} on this mock:`, ...lines].join('\n');
}

function orderStep(step: OrderStep, index: number): string {
  const label = `  ${index + 1}. ${step.state.padEnd(8)}`;
  const lines = step.entries.map(
    (entry) => `${entry.qualifiedPattern}   ${callCounts(entry)}${reference(entry, ', ')}`,
  );
  if (step.called) lines.push('^ this call');
  return label + lines.join(`\n${' '.repeat(label.length)}`);
}

function nearMiss(miss: NearMiss): string {
  return `  ${miss.call}\n${indent(missReason(miss), 4)}`;
}

function missReason(miss: NearMiss): string {
  switch (miss.why) {
    case 'differs':
      return miss.difference;
    case 'too-early':
      return 'came before the expectation was set. Set expectations first, then run the code.';
    case 'too-late':
      return 'came after already(), which sees only earlier calls. Await the code first.';
    case 'refused':
      return 'failed when it came.';
    case 'changed':
      return 'matches now but did not when it came: an argument was changed after the call.';
    case 'taken':
      return (
        `was taken by ${miss.by.pattern}${reference(miss.by, ', ')}, wanted ${range(miss.by)}.` +
        (miss.by.max === Infinity
          ? '\nThat one never runs out. Limit its count, make it an allowance, or give this one a higher priority.'
          : '')
      );
  }
}

function reference({ name, location }: EntryView, separator: string): string {
  const parts = [name !== undefined && `"${name}"`, location && `set at ${location}`];
  return parts.map((part) => (part ? separator + part : '')).join('');
}

function at(location: string | undefined): string {
  return location === undefined ? '' : ` at ${location}`;
}

function indent(text: string, width = 2): string {
  return text.replace(/^(?=.)/gm, ' '.repeat(width));
}
