import type { Span } from './model';

/** Something that the user must put right, at their own line. */
export interface Problem extends Span, Complaint {
  /** From 1. */
  readonly line: number;
  readonly column: number;
}

export interface Complaint {
  readonly code: number;
  readonly message: string;
  /** How to fix it. */
  readonly help: string;
}

const complaint = (code: number, message: string, help: string): Complaint => ({
  code,
  message,
  help,
});

/** Every refusal of the generator. Users look codes up, so a code never changes its meaning. */
export const complaints = {
  misplaced: () =>
    complaint(
      77001,
      '@mockable is not on anything that can be mocked.',
      'Put it directly above an interface, a type alias, a class, a function or a const that holds a function.',
    ),
  unknownOption: (option: string) =>
    complaint(
      77002,
      `@mockable has no option '${option}'.`,
      /^(de|nest|recurs)/i.test(option)
        ? 'For nested mocks, write @mockable deep, with no value.'
        : 'The options are deep and name=, as in @mockable name=FakeGreeter. Put a description on another line.',
    ),
  badName: (name: string) =>
    complaint(
      77003,
      `'${name}' cannot be the name of a mock.`,
      'Give one identifier that is not a reserved word, as in @mockable name=FakeGreeter.',
    ),
  takenName: (name: string) =>
    complaint(
      77004,
      `The name '${name}' is already taken here.`,
      'Rename the other declaration, or name the mock with @mockable name=AnotherName.',
    ),
  union: (name: string) =>
    complaint(
      77005,
      `'${name}' is a union, so it has no single set of members to mock.`,
      'Annotate the alternative that the test needs.',
    ),
  primitive: (name: string, type: string) =>
    complaint(
      77006,
      `'${name}' is ${type}, which has no members to mock.`,
      'Remove the tag and use a plain value in the test.',
    ),
  enumeration: (name: string) =>
    complaint(
      77007,
      `'${name}' is an enum, which has no behaviour to mock.`,
      'Remove the tag and use one of its members in the test.',
    ),
  unresolved: (name: string, base: string) =>
    complaint(
      77008,
      `'${name}' is built on '${base}', which does not resolve, so its members are unknown.`,
      `Correct the import of '${base}', or install its types. Node's must also be named in the tsconfig: "types": ["node"].`,
    ),
  openEnded: (name: string) =>
    complaint(
      77009,
      `The members of '${name}' depend on a type parameter.`,
      `Annotate an alias that gives the type arguments, as in type Concrete = ${name}<Something>.`,
    ),
  ambient: () =>
    complaint(
      77010,
      '@mockable is on an ambient declaration, where no code can be generated.',
      'Annotate an alias in a .ts file instead, as in type Service = DeclaredService.',
    ),
  anonymous: () =>
    complaint(
      77011,
      '@mockable is on a declaration without a name.',
      'Give the class or function a name.',
    ),
  notConstFunction: () =>
    complaint(
      77012,
      '@mockable is on a variable that is not a single const holding a function.',
      'Declare the function in a const of its own. To mock an object, annotate type Service = typeof service.',
    ),
  javaScript: () =>
    complaint(
      77013,
      '@mockable works in TypeScript files only.',
      'Annotate an alias in a .ts file instead, or write the mock with defineMock.',
    ),
  generatedCode: (name: string, error: string) =>
    complaint(
      77014,
      `The code generated for '${name}' does not compile: ${error}`,
      'If the annotated declaration has no error of its own, this is a fault in traitmock. Annotate an alias that leaves the member out with Omit, or use defineMock.',
    ),
  notExported: (name: string) =>
    complaint(
      77015,
      `'${name}' is not exported, so its mock cannot be declared in another file.`,
      'Export it. The Jest preset, the Vite plugin and tspc can mock it as it is.',
    ),
  needsTransformer: (name: string) =>
    complaint(
      77016,
      `'${name}' is a function, and only a transformer can redirect its calls.`,
      `Use the Jest preset, the Vite plugin or tspc. Or pass the function in, and annotate type Fn = typeof ${name}.`,
    ),
  renamedNamespace: (name: string) =>
    complaint(
      77017,
      `The namespace '${name}' is exported under another name, so its mocks cannot be declared in another file.`,
      `Declare it as export namespace ${name}.`,
    ),
  noTypeArgument: (callee: string) =>
    complaint(
      77018,
      `Nothing here tells ${callee}() which type to make.`,
      `Name the type, as in ${callee}<Greeter>().`,
    ),
  genericCall: (callee: string, type: string, parameter: string) =>
    complaint(
      77019,
      `${callee}<${type}>() depends on the type parameter '${parameter}', which is not known where the call is compiled.`,
      `Give a concrete type, or call ${callee}() where the type is known and pass the result in.`,
    ),
  unknownType: (callee: string, type: string) =>
    complaint(
      77020,
      `${callee}() cannot see the members of '${type}', which is any or unknown, or does not resolve.`,
      'Name a type with members. If this is one, correct its import, or install its types.',
    ),
  unmockableType: (callee: string, type: string, reason: string, help: string) =>
    complaint(77021, `${callee}() cannot mock '${type}', which ${reason}.`, help),
  noValue: (type: string) =>
    complaint(
      77030,
      `fake() cannot make a value of '${type}', which has none.`,
      'Name the type that the test needs, as in fake<User>(). In an intersection, look for members that contradict each other.',
    ),
} as const;

/** `src/a.ts:3:5 - error TS77005: ...` and the help line. `fileName` is shown as given. */
export function formatProblem(
  fileName: string,
  problem: Problem,
  severity: 'error' | 'warning' = 'error',
): string {
  const { line, column, code, message, help } = problem;
  return `${fileName}:${line}:${column} - ${severity} TS${code}: ${message}\n  ${help}`;
}
