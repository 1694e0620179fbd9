export const greeter = `
/** @mockable */
export interface Greeter {
  greet(name: string): string;
}
`;

/** A test file with one passing test called `name`, which imports the mock from `specifier`. */
export const greeterTest = (name: string, specifier = './greeter') => `
import { GreeterMock } from '${specifier}';

test('${name}', () => {
  using greeter = new GreeterMock();
  greeter.expect_greet('Jane').returns('Hello');
  expect(greeter.greet('Jane')).toBe('Hello');
});
`;

export const tsconfig = (compilerOptions: object = {}, rest: object = {}) => ({
  compilerOptions: {
    target: 'es2022',
    lib: ['es2022'],
    strict: true,
    skipLibCheck: true,
    ...compilerOptions,
  },
  ...rest,
});

/** A package.json whose Jest configuration passes `options` to ts-jest. */
export const withOptions = (options: object, jest: object = {}) => ({
  jest: {
    preset: 'traitmock',
    transform: { '\\.[cm]?tsx?$': ['traitmock/jest-transformer', options] },
    ...jest,
  },
});

export const MODES = [
  ['with the type check', false],
  ['with isolatedModules', true],
] as const;
