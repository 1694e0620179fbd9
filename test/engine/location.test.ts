import { pathToFileURL } from 'node:url';
import { framesOf, locationOf } from '../../runtime/failures/location';

const inside = `${process.cwd()}/src/a b.ts`;

test.each([
  [`    at run (${inside}:14:3)`, 'src/a b.ts:14'],
  [`    at ${inside}:14:13`, 'src/a b.ts:14'],
  [`    at async ${inside}:14:3`, 'src/a b.ts:14'],
  [`    at run (${pathToFileURL(inside)}?v=12:14:3)`, 'src/a b.ts:14'],
  ['    at run (/elsewhere/(group)/a.ts:1:2)', '/elsewhere/(group)/a.ts:1'],
  ['    at run (C:\\app\\a.ts:1:2)', 'C:/app/a.ts:1'],
  ['    at file:///C:/app/a.ts:1:2', 'C:/app/a.ts:1'],
  [
    `    at Array.map (<anonymous>)\n    at emit (node:events:1:2)\n    at ${inside}:5:1`,
    'src/a b.ts:5',
  ],
  ['    at Array.map (<anonymous>)', undefined],
])('the source line of %j', (frames, location) => {
  expect(locationOf({ stack: `Error\n${frames}` })).toBe(location);
});

test('the lines of a message are no frames', () => {
  const stack = 'Error: quotes\n    at /a.ts:1:1\n  set at /b.ts:1:1\n    at /c.ts:1:1';
  expect(framesOf({ stack })).toEqual(['    at /c.ts:1:1']);
  expect(framesOf(undefined)).toEqual([]);
});
