import { RECIPES } from './routes';
import { TOOLCHAINS, type Route, type Toolchain } from './toolchains';

function toolsOf(route: Route): string[] {
  const { runner, build } = RECIPES[route];
  return [
    ...(runner === 'node-test' ? [] : [runner]),
    ...(route.includes('preset') ? ['ts-jest', 'ts-patch'] : []),
    ...(build === 'tspc' ? ['ts-patch'] : []),
    ...(route.includes('tsx') ? ['tsx'] : []),
    ...(route.includes('swc') ? ['@swc/core'] : []),
    ...(route.includes('babel') ? ['@babel/core'] : []),
    ...(runner === 'vitest' ? ['vite'] : []),
  ];
}

/** The cells of the table in docs/support.md. */
export function supportTable(): string[][] {
  return Object.values<Toolchain>(TOOLCHAINS)
    .flatMap(({ packages, routes }) =>
      routes.map((route) => [
        route,
        packages.node,
        packages.typescript,
        toolsOf(route)
          .filter((tool) => tool in packages)
          .map((tool) => `${tool} ${packages[tool]}`)
          .join(', ') || 'none',
      ]),
    )
    .sort(([a], [b]) => a.localeCompare(b, 'en'));
}
