import type * as TS from '../checker/api';
import type { FileModel, MockModel, Span } from '../model/model';
import { type Complaint, type Problem, complaints } from '../model/problems';
import { isIdentifier } from '../model/text';
import { type Context, type Mockable, type SubjectContext, isTypeScript, lineOf } from './context';
import { describeTypeParameters } from './generics';
import { importEndingOf } from './import-ending';
import { describeShape } from './members';
import { describeDeep } from './nesting';
import { anchorOf, blockOf, describeSubject, namesIn } from './placement';
import { declarationOf, refusalOf } from './refusals';
import { describeConstructorArgs } from './signatures';
import { type Tag, findTags, mentionsTag } from './tags';

/**
 * Whether a file of the program is worth analysing. Compiled files keep the comments of their
 * source, so a tag in a .d.ts or .js file counts only if the project lists it, and not its source.
 */
export function isAnnotated(program: TS.Program, file: TS.SourceFile): boolean {
  const isSource = isTypeScript(file);
  if (!isSource && program.isSourceFileFromExternalLibrary(file)) return false;
  if (program.isSourceFileDefaultLibrary(file) || !mentionsTag(file.text)) return false;
  if (isSource) return true;

  const roots = program.getRootFileNames().flatMap((root) => program.getSourceFile(root) ?? []);
  const stemOf = ({ fileName }: TS.SourceFile): string =>
    fileName.replace(/^.*\/|(\.d)?\.\w+$/g, '');
  const isItsSource = (other: TS.SourceFile): boolean =>
    other !== file &&
    stemOf(other) === stemOf(file) &&
    isTypeScript(other) &&
    mentionsTag(other.text);
  return roots.includes(file) && !roots.some(isItsSource);
}

/** Finds the tags of one file, and describes a mock or a problem for each. */
export function analyseTags(context: Context): FileModel {
  const { ts, program, checker, file } = context;
  const mocks: MockModel[] = [];
  const problems: Problem[] = [];
  const report = ({ start, length }: Span, complaint: Complaint): void =>
    void problems.push({ start, length, ...lineOf(file, start), ...complaint });
  // For each block, who has each name: the subject of a mock, or null for the user's own.
  const owners = new Map<TS.Node, Map<string, TS.Symbol | null>>();

  for (const tag of findTags(ts, file)) {
    const options = readOptions(ts, tag, report);
    const declaration = declarationOf(context, tag);
    if ('code' in declaration) {
      report(tag, declaration);
      continue;
    }
    const subject = subjectContext(context, declaration);
    const refusal = subject ? refusalOf(subject) : complaints.misplaced();
    if (refusal) report(tag, refusal);
    if (!subject || refusal) continue;

    const name = options.name ?? defaultName(subject);
    const block = blockOf(ts, declaration);
    const names = owners.get(block) ?? new Map([...namesIn(ts, block)].map((own) => [own, null]));
    owners.set(block, names);
    if (!names.has(name)) {
      names.set(name, subject.symbol);
      mocks.push(describeMock(subject, name, tag, options.isDeep));
    } else if (names.get(name) !== subject.symbol) report(tag, complaints.takenName(name));
  }

  const isCommonJs = checker.emitsCommonJs(file);
  return {
    fileName: file.fileName,
    mocks,
    problems,
    isModule: ts.isExternalModule(file),
    isCommonJs,
    refusesModuleSyntax: isCommonJs && program.getCompilerOptions().verbatimModuleSyntax === true,
    importEnding: importEndingOf(context),
    top: anchorOf(context, file),
    end: file.text.length,
  };
}

/** A wrong option is reported and then left aside. */
function readOptions(
  ts: TS.Syntax,
  tag: Tag,
  report: (span: Span, complaint: Complaint) => void,
): { name?: string; isDeep: boolean } {
  let chosen: string | undefined;
  let isDeep = false;
  for (const { text, start } of tag.options) {
    isDeep ||= text === 'deep';
    if (text === 'deep') continue;
    const span = { start, length: text.length };
    const name = /^name\s*=\s*(.*)$/.exec(text)?.[1];
    if (name === undefined) {
      report(span, complaints.unknownOption(text.replace(/(?<=.)\s*=.*/, '')));
      break;
    }
    if (chosen === undefined && isIdentifier(name) && !isKeyword(ts, name)) chosen = name;
    else report(span, complaints.badName(name));
  }
  return { name: chosen, isDeep };
}

function isKeyword(ts: TS.Syntax, name: string): boolean {
  return ts.identifierToKeywordKind(ts.factory.createIdentifier(name)) !== undefined;
}

function defaultName({ ts, declaration }: SubjectContext): string {
  const name = declaration.name.text;
  const isFunction = ts.isFunctionDeclaration(declaration) || ts.isVariableDeclaration(declaration);
  return `${isFunction ? name.replace(/^./u, (first) => first.toUpperCase()) : name}Mock`;
}

function subjectContext(context: Context, declaration: Mockable): SubjectContext | undefined {
  const { ts, checker } = context;
  const symbol = checker.getSymbolAtLocation(declaration.name);
  if (!symbol) return undefined;
  if (ts.isFunctionDeclaration(declaration) || ts.isVariableDeclaration(declaration)) {
    const type = checker.getTypeOfSymbol(symbol);
    return { ...context, declaration, symbol, type, typeParameters: [] };
  }
  const type = checker.getDeclaredTypeOfSymbol(symbol);
  const typeParameters = ts.isTypeAliasDeclaration(declaration)
    ? declaration.typeParameters?.map((node) => checker.getTypeAtLocation(node))
    : (type as TS.InterfaceType).localTypeParameters;
  return { ...context, declaration, symbol, type, typeParameters: typeParameters ?? [] };
}

function describeMock(context: SubjectContext, name: string, tag: Tag, isDeep: boolean): MockModel {
  const subject = describeSubject(context);
  const isAbstract = subject.kind === 'abstractClass';
  return {
    name,
    tag: { start: tag.start, length: tag.length },
    ...lineOf(context.file, tag.start),
    subject,
    typeParameters: context.omitsTypes ? [] : describeTypeParameters(context),
    ...(isDeep ? describeDeep : describeShape)(context, { isAbstract }),
    constructorArgs:
      isAbstract && !context.omitsTypes ? describeConstructorArgs(context) : undefined,
  };
}
