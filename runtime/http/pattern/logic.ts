// `arg.not`, `arg.anyOf` and their kin, which can match though one of their operands cannot.
import { ArgumentMatcher, describeValue, fault, mismatch, ruleOf } from '../../core';
import { Adapted, demandOf, nameOf, operandsOf, withOperands, type Read } from './matchers';
import { isUnwanted, negated } from './unwanted';

/** Thrown for an expected value that no request can have. */
export class Impossible extends Error {
  constructor(
    problem: string,
    /** It may stand for something that is sent, so forbidding it would let that through. */
    readonly mayBeMistake = true,
  ) {
    super(problem);
  }
}

/** An impossible value that has shown itself to be a mistake, whatever stands round it. */
export class Mistake extends Error {}

export function neverMatches(what: string, sentAs: string, expected: unknown): Impossible {
  return new Impossible(
    `${what} is ${sentAs}, so ${describeValue(expected)} can never match it. Expect what is sent.`,
    demandOf(expected) !== 'class',
  );
}

/** Applies `read` to `expected`, or to what it holds at any depth of `arg.not` and its kin. */
export function throughLogic(expected: unknown, read: Read): unknown {
  if (demandOf(expected) !== 'logic') return read(expected);
  return readLogic(expected, (operand) => throughLogic(operand, read));
}

/** `matcher` over what `read` makes of its operands. */
export function readLogic(matcher: unknown, read: Read): unknown {
  const name = nameOf(matcher);
  if (name === 'not') return readNot(matcher, read);
  return name === 'anyOf' ? readAnyOf(matcher, read) : withOperands(matcher, read);
}

function readNot(matcher: unknown, read: Read): unknown {
  const readOperand = sparing(read, (error) => {
    if (error.mayBeMistake) throw new Mistake(error.message);
  });
  const rule = ruleOf(negated(() => withOperands(matcher, readOperand)))!;
  return new ArgumentMatcher({
    ...rule,
    test: (actual, comparison) => negated(() => rule.test(actual, comparison)),
  });
}

function readAnyOf(matcher: unknown, read: Read): unknown {
  const errors: Impossible[] = [];
  const readOperand = sparing(read, (error) => {
    if (error.mayBeMistake && isUnwanted()) throw new Mistake(error.message);
    errors.push(error);
  });
  const result = withOperands(matcher, readOperand);
  if (errors.length < operandsOf(matcher).length) return result;
  throw errors.find((error) => error.mayBeMistake) ?? errors[0]!;
}

/** Like `read`, but it reports an impossible operand, and makes of it one that matches nothing. */
function sparing(read: Read, report: (error: Impossible) => void): Read {
  return (operand) => {
    try {
      return read(operand);
    } catch (error) {
      if (!(error instanceof Impossible)) throw error;
      report(error);
      return new Adapted(operand, (actual) => {
        // never() is called after the pattern is read.
        if (error.mayBeMistake && isUnwanted()) throw fault(error.message);
        return mismatch(operand, actual);
      });
    }
  };
}
