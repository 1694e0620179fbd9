import { Buffer } from 'node:buffer';
import { isObject, mismatch } from '../../core';
import { checkNames, isAnyMatcher, isKind, type Refuse } from '../check-fields';
import { decodeText } from '../request/decode';
import type { MockFile } from '../types';
import { FieldMatcher, compareField, categoryOf, operandsOf, shownOf } from './matchers';
import { readContent, readContentType, readTextField, TEXT, type BytesAndText } from './text';

const NAMES = ['name', 'type', 'bytes'] as const;

export function isFilePattern(expected: unknown): boolean {
  return isAnyMatcher(expected) ? categoryOf(expected) === 'fields' : isKind(expected, 'plain');
}

/** A file in a form. A field that is left out matches anything. */
export function readFile(expected: unknown, formName: string, refuse: Refuse): unknown {
  const given = (isAnyMatcher(expected) ? operandsOf(expected)[0] : expected) as Partial<MockFile>;
  checkNames(given, NAMES, `The file "${formName}"`, refuse);

  const what = (part: string): string => `The ${part} of the file "${formName}"`;
  const readers = {
    name: () => readTextField(given.name, { what: what('name') }),
    type: () => readTextField(given.type, { what: what('type'), whole: readContentType }),
    bytes: () =>
      readContent(given.bytes, { what: what('bytes'), takes: `bytes, ${TEXT}` }, 'bytes'),
  };
  const wanted = NAMES.filter((key) => given[key] !== undefined).map(
    (key) => [key, readers[key]()] as const,
  );
  const shown = Object.fromEntries(wanted.map(([key, each]) => [key, shownOf(each)]));

  return new FieldMatcher<MockFile>(shown, (file, comparison) => {
    if (Array.isArray(file)) return mismatch(shown, file, 'it was sent more than once');
    if (!isObject(file)) return mismatch(shown, file, 'it was sent as text, not as a file');
    for (const [key, each] of wanted) {
      const found =
        key === 'bytes'
          ? compareField(each, contentOf(file), ({ bytes }) => bytes, comparison)
          : comparison.compareFully(each, file[key]);
      if (found && comparison.endsAt(key, found)) return found;
    }
    return undefined;
  });
}

function contentOf(file: MockFile): BytesAndText {
  const bytes = Buffer.from(file.bytes);
  return {
    bytes,
    get text() {
      return decodeText(bytes, file.type);
    },
  };
}
