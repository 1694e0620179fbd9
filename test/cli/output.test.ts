import fs from 'node:fs';
import { header } from '../../transformer/emit/generated-files';
import { applyOutput } from '../../transformer/project/output';
import { Project } from '../support';
import { snapshot } from './support';

const OLD = `${header('generate')}\nold\n`;
const NEW = `${header('generate')}\nnew\n`;
const crLf = (text: string) => text.replaceAll('\n', '\r\n');

afterEach(() => jest.restoreAllMocks());

function apply(present: string | undefined, text: string | undefined) {
  const where = new Project({ 'package.json': undefined, 'a.mock.ts': present });
  const { kind } = applyOutput({ fileName: where.path('a.mock.ts'), text });
  return [kind, ...Object.values(snapshot(where))];
}

test.each([
  ['creates', undefined, NEW, ['create', NEW]],
  ['updates', OLD, NEW, ['update', NEW]],
  ['removes', OLD, undefined, ['remove']],
  ['takes a CRLF checkout as current', crLf(NEW), NEW, ['none', crLf(NEW)]],
  ['keeps CRLF when it updates', crLf(OLD), NEW, ['update', crLf(NEW)]],
  ["does not overwrite the user's file", 'mine', NEW, ['refused', 'mine']],
  ['does not overwrite an empty file', '', NEW, ['refused', '']],
  ['wants the header on the first line', `// mine\n${OLD}`, NEW, ['refused', `// mine\n${OLD}`]],
  ["does not remove the user's file", 'mine', undefined, ['none', 'mine']],
])('%s', (_, present, text, expected) => {
  expect(apply(present, text)).toEqual(expected);
});

test('leaves a file of a later format alone', () => {
  const later = OLD.replace(/format \d+/, 'format 99');
  expect(apply(later, NEW)).toEqual(['refused', later]);
  expect(apply(later, undefined)).toEqual(['refused', later]);
});

test('does not replace a folder or a dangling link, and writes through a good link', () => {
  const where = new Project({ 'folder.mock.ts/kept': 'x', 'real.ts': OLD });
  fs.symlinkSync('gone', where.path('dangling.mock.ts'));
  fs.symlinkSync('real.ts', where.path('link.mock.ts'));
  const kinds = ['folder', 'dangling', 'link'].map(
    (name) => applyOutput({ fileName: where.path(`${name}.mock.ts`), text: NEW }).kind,
  );
  expect(kinds).toEqual(['refused', 'refused', 'update']);
  expect(where.read('real.ts')).toBe(NEW);
});

// Permissions do not bind root, which is who runs the tests in many containers.
test.each(['writeFileSync', 'renameSync'] as const)(
  'keeps the old text if %s is denied',
  (step) => {
    const where = new Project({ 'package.json': undefined, 'a.mock.ts': OLD });
    jest.spyOn(fs, step).mockImplementation(() => {
      throw Object.assign(new Error('denied'), { code: 'EACCES' });
    });
    expect(applyOutput({ fileName: where.path('a.mock.ts'), text: NEW })).toEqual({
      kind: 'refused',
      reason: 'its folder is read-only (EACCES). Make the folder writable.',
    });
    expect(snapshot(where)).toEqual({ 'a.mock.ts': OLD });
  },
);
