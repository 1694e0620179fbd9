import type { FileModel, MockModel } from '../model/model';
import { type Complaint, complaints } from '../model/problems';
import { quote } from '../model/text';
import { type GeneratedFile, atTag, header } from './generated-files';
import { relativeSpecifier, siblingFileName } from './paths';
import type { ValueEmitContext } from './context';
import { definition } from './spec';
import { classType, instanceType } from './types';

/** `greeter.mock.ts`. A mock from a namespace is exported at the top level. */
export function emitSibling(model: FileModel): GeneratedFile {
  const fileName = siblingFileName(model.fileName);
  const mocks: MockModel[] = [];
  const unreachable: GeneratedFile['unreachable'][number][] = [];
  const names = new Set(model.mocks.map(rootName));
  for (const mock of model.mocks) {
    const complaint = obstacle(mock, names);
    if (complaint) unreachable.push({ fileName: model.fileName, problem: atTag(mock, complaint) });
    else {
      names.add(mock.name);
      mocks.push(mock);
    }
  }

  const specifier = (file: string): string => relativeSpecifier(fileName, file, model.importEnding);
  const keyImports: string[] = [];
  const unused = (name: string): string => (names.has(name) ? `$${name}` : name);
  const context: ValueEmitContext = {
    runtime: `${unused('traitmock')}.`,
    defineMock: unused('defineMock'),
    subject: ({ subject }) => [...subject.namespaces, subject.name].join('.'),
    specifier,
    symbol: ({ exported }) => {
      if (!exported) return undefined;
      const local = `$key${keyImports.length + 1}`;
      const from = quote(specifier(exported.file));
      keyImports.push(`import { ${binding(exported.name, local)} } from ${from};`);
      return local;
    },
  };

  // The compiler refuses this syntax there, yet turns it into the right CommonJS. What it asks for
  // instead, `export =`, is refused by erasableSyntaxOnly.
  const valueSyntax = (line: string): string =>
    model.refusesModuleSyntax ? `// @ts-ignore\n${line}` : line;
  const declarations = mocks.map((mock) => {
    const value = `export const ${mock.name}: ${classType(mock, context)} = ${definition(mock, context)};`;
    return `export ${instanceType(mock, context)}\n\n${valueSyntax(value)}`;
  });

  const from = quote(specifier(model.fileName));
  const { types, values } = subjectBindings(mocks);
  const imports = [
    `import type * as ${unused('traitmock')} from 'traitmock';`,
    valueSyntax(`import { ${binding('defineMock', context.defineMock)} } from 'traitmock';`),
    ...(types.length > 0 ? [`import type { ${types.join(', ')} } from ${from};`] : []),
    ...(values.length > 0 ? [valueSyntax(`import { ${values.join(', ')} } from ${from};`)] : []),
    ...keyImports.map(valueSyntax),
  ];
  const body = mocks.length > 0 ? [imports.join('\n'), ...declarations] : ['export {};'];
  const text = `${[header('generate'), ...body].join('\n\n')}\n`;
  return { fileName, text, mockCount: mocks.length, unreachable };
}

function obstacle({ name, subject }: MockModel, taken: ReadonlySet<string>): Complaint | undefined {
  if (subject.kind === 'function') return complaints.needsTransformer(subject.name);
  if (subject.importName === undefined) return complaints.notExported(subject.name);
  return taken.has(name) ? complaints.takenName(name) : undefined;
}

function rootName({ subject }: MockModel): string {
  return subject.namespaces[0] ?? subject.name;
}

function binding(name: string, local: string): string {
  return name === local ? name : `${name} as ${local}`;
}

/** Only a class is loaded at run time. */
function subjectBindings(mocks: readonly MockModel[]): { types: string[]; values: string[] } {
  const bindingsOf = (some: readonly MockModel[]): string[] => [
    ...new Set(some.map((mock) => binding(mock.subject.importName ?? '', rootName(mock)))),
  ];
  const values = bindingsOf(mocks.filter(({ subject }) => subject.kind !== 'type'));
  return { types: bindingsOf(mocks).filter((name) => !values.includes(name)), values };
}
