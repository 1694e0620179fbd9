// Logical matchers such as `arg.not` and `arg.anyOf`, which can match though an operand cannot.
import { ArgumentMatcher, describeValue, matchFault, mismatch, ruleOf } from '../../core';
import { FieldMatcher, categoryOf, nameOf, operandsOf, withOperands, type Read } from './matchers';
import { isNegated, negated } from './negation';

/** Thrown for an expected value that no request can have. */
export class ImpossibleValue extends Error {
  constructor(
    problem: string,
    /** The user may have meant a value that is sent, which a negation would then fail to forbid. */
    readonly mayBeMistake = true,
  ) {
    super(problem);
  }
}

/** An impossible value that is refused even inside a logical matcher. */
export class PatternMistake extends Error {}

export function neverMatches(what: string, sentAs: string, expected: unknown): ImpossibleValue {
  return new ImpossibleValue(
    `${what} is ${sentAs}, so ${describeValue(expected)} can never match it. Expect what is sent.`,
    categoryOf(expected) !== 'class',
  );
}

/** Applies `read` to `expected`, or to the operands of logical matchers at any depth. */
export function throughLogic(expected: unknown, read: Read): unknown {
  if (categoryOf(expected) !== 'logic') return read(expected);
  return readLogic(expected, (operand) => throughLogic(operand, read));
}

/** `matcher` over what `read` makes of its operands. */
export function readLogic(matcher: unknown, read: Read): unknown {
  const name = nameOf(matcher);
  if (name === 'not') return readNot(matcher, read);
  return name === 'anyOf' ? readAnyOf(matcher, read) : withOperands(matcher, read);
}

function readNot(matcher: unknown, read: Read): unknown {
  const readOperand = toleratingImpossible(read, (error) => {
    if (error.mayBeMistake) throw new PatternMistake(error.message);
  });
  const rule = ruleOf(negated(() => withOperands(matcher, readOperand)))!;
  return new ArgumentMatcher({
    ...rule,
    test: (actual, comparison) => negated(() => rule.test(actual, comparison)),
  });
}

function readAnyOf(matcher: unknown, read: Read): unknown {
  const errors: ImpossibleValue[] = [];
  const readOperand = toleratingImpossible(read, (error) => {
    if (error.mayBeMistake && isNegated()) throw new PatternMistake(error.message);
    errors.push(error);
  });
  const result = withOperands(matcher, readOperand);
  if (errors.length < operandsOf(matcher).length) return result;
  throw errors.find((error) => error.mayBeMistake) ?? errors[0]!;
}

/** Wraps `read` to report an impossible operand and replace it with one that matches nothing. */
function toleratingImpossible(read: Read, report: (error: ImpossibleValue) => void): Read {
  return (operand) => {
    try {
      return read(operand);
    } catch (error) {
      if (!(error instanceof ImpossibleValue)) throw error;
      report(error);
      return new FieldMatcher(operand, (actual) => {
        // never() is called after the pattern is read.
        if (error.mayBeMistake && isNegated()) throw matchFault(error.message);
        return mismatch(operand, actual);
      });
    }
  };
}
