import { execFileSync } from 'node:child_process';
import { isPortable, pathArgument } from '../../transformer/cli/shell';

const PORTABLE = ['my app/a.json', "it's", 'a&b;c|d', '(a)<b>^', '*?[a]{b,c}', '~#=!', '100%', 'é'];
const ONE_SHELL = ['$HOME', '`a`', `"a" 'b'`, 'a\\', 'a\nb', '%PATH%'];

test('sh reads each path as it is', () => {
  const paths = [...PORTABLE, ...ONE_SHELL];
  const line = `printf '%s\\0' ${paths.map((path) => pathArgument(path, 'linux')).join(' ')}`;
  expect(execFileSync('sh', ['-c', line], { encoding: 'utf8' }).split('\0')).toEqual([
    ...paths,
    '',
  ]);
});

test('a portable path is spelt alike for cmd.exe, which knows no single quotes', () => {
  const spelt = (platform: string) => PORTABLE.map((path) => pathArgument(path, platform));
  expect(spelt('win32')).toEqual(spelt('linux'));
  expect(spelt('linux').filter((word) => !/^"[^"]*"$/.test(word))).toEqual(['é']);
  expect([...PORTABLE, ...ONE_SHELL].filter(isPortable)).toEqual(PORTABLE);
});

test.each([
  ['packages/@a/tsconfig.test.json', 'packages/@a/tsconfig.test.json'],
  ['--odd/a.json', './--odd/a.json'],
  ['$a b', '"$a b"'],
  ['a %PATH% b', '"a "^%"PATH"^%" b"'],
])('on Windows, %s is written %s', (path, word) => {
  expect(pathArgument(path, 'win32')).toBe(word);
});
