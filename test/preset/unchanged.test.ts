import { leanProject, type Files } from '../support';
import { MODES, tsconfig } from './sources';

jest.setTimeout(300_000);

const source = (tag: string) => `import { strict } from 'node:assert';

/** ${tag} */
export interface Prices {
  of(sku: string): number;
}

export function total(prices: Prices, skus: string[]): number {
  if (skus.length === 0) throw new Error('empty basket');
  return skus.reduce((sum, sku) => sum + prices.of(sku), 0);
}

/** ${tag} */
export abstract class Till {
  abstract open(): void;
  neverCalled(): void {
    strict.ok(this);
  }
}

/** ${tag} */
export function round(cents: number): number {
  return cents > 0 ? Math.round(cents) : 0;
}
`;

const testOf = (name: string) => `import * as subject from './${name}';
test('${name} sums', () => expect(subject.round(subject.total({ of: () => 2 }, ['a']))).toBe(2));
test('${name} throws', () => { subject.total({ of: () => 2 }, []); });
test('${name} has a mock', () => expect('PricesMock' in subject).toBe(true));`;

const wrapping = (transformer: string): Files => ({
  'package.json': {
    jest: { transform: { '\\.ts$': ['traitmock/jest-transformer', { transformer }] } },
  },
});
const BABEL = {
  presets: ['@babel/preset-typescript'],
  plugins: ['@babel/plugin-transform-modules-commonjs'],
};

const ROUTES: [string, Files, string[]?][] = [
  ...MODES.map(([name, isolatedModules]): [string, Files] => [
    name,
    { 'tsconfig.json': tsconfig({ isolatedModules, sourceMap: false }) },
  ]),
  ['with only Jest', {}, ['jest']],
  ['over swc', wrapping('@swc/jest'), ['jest', '@swc/jest']],
  [
    'over Babel',
    { ...wrapping('babel-jest'), '.babelrc': BABEL },
    ['jest', ...BABEL.presets, ...BABEL.plugins],
  ],
];

describe.each(ROUTES)('%s', (_, files, packages = undefined) => {
  test.each(['babel', 'v8'])('stack lines and %s coverage ignore the annotation', (provider) => {
    const project = leanProject(
      {
        'tsconfig.json': tsconfig(),
        ...files,
        'tagged.ts': source('@mockable'),
        'plain.ts': source('No a tag.'),
        'tagged.test.ts': testOf('tagged'),
        'plain.test.ts': testOf('plain'),
      },
      packages,
    );
    const reporters = ['--coverageReporters=json', '--coverageReporters=json-summary'];
    const { tests } = project.jest(['--coverage', `--coverageProvider=${provider}`, ...reporters]);

    expect(tests['tagged has a mock'].status).toBe('passed');
    expect(tests['plain has a mock'].status).toBe('failed');
    expect(tests['tagged throws'].message).toContain('tagged.ts:9:32)');
    expect(tests['plain throws'].message).toContain('plain.ts:9:32)');

    const summary = JSON.parse(project.read('coverage/coverage-summary.json'));
    const figures = summary[project.path('plain.ts')];
    expect(figures.lines.pct).toBeLessThan(100);
    expect(summary[project.path('tagged.ts')]).toEqual(figures);

    const details = JSON.parse(project.read('coverage/coverage-final.json'));
    const places = (file: string) => {
      const { statementMap, s } = details[project.path(file)];
      return Object.keys(s).map((id) => [statementMap[id], s[id] > 0]);
    };
    expect(places('tagged.ts')).toEqual(places('plain.ts'));
  });
});
