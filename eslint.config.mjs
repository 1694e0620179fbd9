import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

const source = ['runtime/**/*.{ts,mts}', 'transformer/**/*.{ts,mts}'];

const ENTRIES = ['runners', 'http', 'threads'];
const ABOVE_ENGINE = ['api', 'mock', 'spy', ...ENTRIES];
/** The folders that each may not import from. The first row is for all the others. */
const RUNTIME_LAYERS = {
  '': [],
  'matching/': ['engine', 'lifetime', ...ABOVE_ENGINE],
  'failures/': ['engine', ...ABOVE_ENGINE],
  'lifetime/': ABOVE_ENGINE,
  'engine/': ABOVE_ENGINE,
  'mock/': ENTRIES,
  'api/': ENTRIES,
};

const ADAPTERS = ['jest', 'vite', 'loader', 'cli'];
const ABOVE_PROGRAM = ['host', 'project', ...ADAPTERS];
const GENERATOR_LAYERS = {
  checker: ['analysis', 'model', 'emit', 'program', ...ABOVE_PROGRAM],
  model: ['checker', 'analysis', 'emit', 'program', ...ABOVE_PROGRAM],
  emit: ['checker', 'analysis', 'program', ...ABOVE_PROGRAM],
  analysis: ['program', ...ABOVE_PROGRAM],
  program: ABOVE_PROGRAM,
  host: ADAPTERS,
  project: ADAPTERS,
  ...Object.fromEntries(ADAPTERS.map((name) => [name, ADAPTERS.filter((other) => other !== name)])),
};

function forbidImports(files, folders, packages = []) {
  const regex = `^(\\.\\./)+(${folders.join('|')})(/|$)`;
  const patterns = [{ regex, message: 'See the layers in docs/architecture.md.' }];
  return {
    files: [files],
    rules: { 'no-restricted-imports': ['error', { paths: packages, patterns }] },
  };
}

export default defineConfig(
  { ignores: ['**/dist', '**/coverage', '**/.stryker-tmp', 'test/{generator,native}/fixtures'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    rules: {
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', varsIgnorePattern: '^_' },
      ],
    },
  },
  {
    files: ['**/*.{js,cjs,mjs}'],
    rules: { 'no-undef': 'off', '@typescript-eslint/no-require-imports': 'off' },
  },
  {
    files: source,
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': 'off',
    },
  },
  ...Object.entries(RUNTIME_LAYERS).map(([folder, above]) =>
    forbidImports(
      `runtime/${folder}**`,
      ['transformer', ...above],
      ['typescript', 'ts-morph', 'ts-patch'],
    ),
  ),
  ...Object.entries(GENERATOR_LAYERS).map(([folder, above]) =>
    // The analysis sees a compiler only through checker/.
    forbidImports(`transformer/${folder}/**`, above, folder === 'analysis' ? ['typescript'] : []),
  ),
);
