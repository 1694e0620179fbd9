import type { FileModel, MockModel } from '../model/model';
import { type Complaint, complaints } from '../model/problems';
import { quote } from '../model/text';
import { type GeneratedFile, atTag, header } from './generated-files';
import { relativeSpecifier } from './paths';
import { type EmitContext, indent } from './context';
import { classType, instanceType } from './types';

/**
 * `traitmock-env.d.ts`, to be written at `fileName`. The order of `models` does not matter.
 * `packages` gives the specifier of each file that is imported by its package's name.
 */
export function emitEnvFile(
  models: readonly FileModel[],
  fileName: string,
  packages?: ReadonlyMap<string, string>,
): GeneratedFile {
  // In a declaration file, a .js ending resolves under every kind of module resolution.
  const specifier = (file: string): string =>
    packages?.get(file) ?? relativeSpecifier(fileName, file, 'js');
  const unreachable: GeneratedFile['unreachable'][number][] = [];
  const imports: string[] = [];
  const blocks: string[] = [];
  let mockCount = 0;

  const sorted = models.toSorted((a, b) =>
    specifier(a.fileName) < specifier(b.fileName) ? -1 : 1,
  );
  for (const model of sorted) {
    const module = quote(specifier(model.fileName));
    // `infer` learns a constraint from a named type, but not from an import type.
    const infers = model.mocks.some(({ typeParameters }) =>
      typeParameters.some(({ isInferred }) => isInferred),
    );
    const source = infers ? `$source${imports.length + 1}` : `import(${module})`;
    if (infers) imports.push(`import type * as ${source} from ${module};`);
    const context: EmitContext = {
      runtime: "import('traitmock').",
      subject: ({ subject }) =>
        [source, subject.importName, ...[...subject.namespaces, subject.name].slice(1)].join('.'),
      specifier,
    };
    const declarations = model.mocks.flatMap((mock) => {
      const complaint = obstacle(mock);
      if (!complaint) return [declare(mock, context)];
      unreachable.push({ fileName: model.fileName, problem: atTag(mock, complaint) });
      return [];
    });
    mockCount += declarations.length;
    if (declarations.length > 0) {
      blocks.push(`declare module ${module} {\n${indent(declarations.join('\n\n'))}\n}`);
    }
  }

  const text = `${[header('types'), [...imports, 'export {};'].join('\n'), ...blocks].join('\n\n')}\n`;
  return { fileName, text, mockCount, unreachable };
}

function obstacle({ subject }: MockModel): Complaint | undefined {
  if (subject.importName === undefined) return complaints.notExported(subject.name);
  const [outermost] = subject.namespaces;
  return outermost !== undefined && outermost !== subject.importName
    ? complaints.renamedNamespace(outermost)
    : undefined;
}

function declare(mock: MockModel, context: EmitContext): string {
  const text = `export ${instanceType(mock, context)}\nexport const ${mock.name}: ${classType(mock, context)};`;
  const namespace = mock.subject.namespaces.join('.');
  return namespace ? `export namespace ${namespace} {\n${indent(text)}\n}` : text;
}
