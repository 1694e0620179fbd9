import { ConfigFile } from '../../transformer/cli/init/editing/config-file';

function withPreset(name: string, text: string) {
  const file = new ConfigFile(name, text);
  return file.add(['preset'], 'x') ? file.text : `refused: ${file.text === text}`;
}

test.each([
  ['a.json', '{}', '{ "preset": "x" }'],
  ['a.json', '{\n}\n', '{\n  "preset": "x"\n}\n'],
  ['a.json', '{\n\t"a": 1 // one\n}', '{\n\t"a": 1, // one\n\t"preset": "x"\n}'],
  [
    'a.json',
    '\ufeff{\r\n    "a": 1,\r\n}\r\n',
    '\ufeff{\r\n    "a": 1,\r\n    "preset": "x",\r\n}\r\n',
  ],
  ['a.js', 'module.exports = { a: "b" };', 'module.exports = { a: "b", preset: "x" };'],
  [
    'a.js',
    'module.exports = {\n  // preset: undefined,\n};',
    "module.exports = {\n  // preset: undefined,\n  preset: 'x'\n};",
  ],
  [
    'a.ts',
    'const config: Config = {\n  a: 1,\n};\nexport default config;',
    "const config: Config = {\n  a: 1,\n  preset: 'x',\n};\nexport default config;",
  ],
  [
    'a.ts',
    'const { config: ts } = a.config; const config = {}; export default config;',
    "const { config: ts } = a.config; const config = { preset: 'x' }; export default config;",
  ],
  ['a.ts', 'export default {} satisfies C', "export default { preset: 'x' } satisfies C"],
  [
    'a.mts',
    'export default defineConfig(() => ({ a }));',
    "export default defineConfig(() => ({ a, preset: 'x' }));",
  ],
])('adds a key to %s: %j', (name, before, after) => {
  expect(withPreset(name, before)).toBe(after);
});

test.each([
  'module.exports = { ...base };',
  'module.exports = { [key]: 1 };',
  'module.exports = { preset };',
  "module.exports = { 'preset': 'other' };",
  'module.exports = wrap({});',
  'module.exports = async () => { return {}; };',
  'module.exports = {}; module.exports.preset = other;',
  'const config = {}; config.preset = other; module.exports = config;',
  'module.exports = { a: ',
  '',
])('changes nothing in %j', (text) => {
  expect(withPreset('a.js', text)).toBe('refused: true');
});

test.each(['a.json', 'single.js', 'double.js'])('text written to %s stays text', (name) => {
  const start = {
    'single.js': "export default { a: 'b' }",
    'double.js': 'export default { a: "b" }',
  };
  const file = new ConfigFile(name, start[name as keyof typeof start] ?? '{}');
  const texts = [`it's "so"`, 'a\\', 'a\n*/ b\u2028', '1a', '$&'];
  for (const text of texts) file.add([text], text);
  expect(texts.map((text) => file.string([text]))).toEqual(texts);
});

test('appends to arrays, making those that are missing', () => {
  const file = new ConfigFile('a.json', '{\n  "a": [\n    "1"\n  ],\n  "b": ["1"],\n  "c": "1"\n}');
  const results = [['a'], ['b'], ['c'], ['d', 'e']].map((path) => file.append(path, '2'));
  expect(results).toEqual([true, true, false, true]);
  expect(file.text).toBe(
    '{\n  "a": [\n    "1",\n    "2"\n  ],\n  "b": ["1", "2"],\n  "c": "1",\n  "d": {\n    "e": ["2"]\n  }\n}',
  );
});
