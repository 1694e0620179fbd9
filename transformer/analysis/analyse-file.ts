import type * as TS from 'typescript';
import type { FileModel, MockModel, Span } from '../model/model';
import { type Complaint, type Problem, complaints } from '../model/problems';
import { isIdentifier } from '../model/text';
import type { Compiler, Context, Mockable, SubjectContext } from './context';
import { describeTypeParameters } from './generics';
import { importEndingOf } from './import-ending';
import { emitsCommonJs } from './internals';
import { describeMembers } from './members';
import { anchorOf, blockOf, describeSubject, namesIn } from './placement';
import { declarationOf, refusalOf } from './refusals';
import { describeConstructorArgs, describeSignatures } from './signatures';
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

function isTypeScript(file: TS.SourceFile): boolean {
  return !file.isDeclarationFile && /\.[cm]?tsx?$/.test(file.fileName);
}

/** Finds the tags of one file, and describes a mock or a problem for each. */
export function analyseFile(ts: Compiler, program: TS.Program, file: TS.SourceFile): FileModel {
  const context: Context = { ts, program, checker: program.getTypeChecker(), file };
  const mocks: MockModel[] = [];
  const problems: Problem[] = [];
  const report = ({ start, length }: Span, complaint: Complaint): void =>
    void problems.push({ start, length, ...lineOf(file, start), ...complaint });
  // For each block, who has each name: the subject of a mock, or null for the user's own.
  const owners = new Map<TS.Node, Map<string, TS.Symbol | null>>();

  for (const tag of findTags(ts, file)) {
    const chosenName = readOptions(ts, tag, report);
    const declaration = declarationOf(context, tag);
    if ('code' in declaration) {
      report(tag, declaration);
      continue;
    }
    const subject = subjectContext(context, declaration);
    const refusal = subject ? refusalOf(subject) : complaints.misplaced();
    if (refusal) report(tag, refusal);
    if (!subject || refusal) continue;

    const name = chosenName ?? defaultName(subject);
    const block = blockOf(ts, declaration);
    const names = owners.get(block) ?? new Map([...namesIn(ts, block)].map((own) => [own, null]));
    owners.set(block, names);
    if (!names.has(name)) {
      names.set(name, subject.symbol);
      mocks.push(describeMock(subject, name, tag));
    } else if (names.get(name) !== subject.symbol) report(tag, complaints.takenName(name));
  }

  const isCommonJs = emitsCommonJs(ts, program, file);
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

function lineOf(file: TS.SourceFile, position: number): { line: number; column: number } {
  const { line, character } = file.getLineAndCharacterOfPosition(position);
  return { line: line + 1, column: character + 1 };
}

/** The name that the tag chooses, if any. A wrong option is reported and then left aside. */
function readOptions(
  ts: Compiler,
  tag: Tag,
  report: (span: Span, complaint: Complaint) => void,
): string | undefined {
  let chosen: string | undefined;
  for (const { text, start } of tag.options) {
    const span = { start, length: text.length };
    const name = /^name\s*=\s*(.*)$/.exec(text)?.[1];
    if (name === undefined) {
      report(span, complaints.unknownOption(text.replace(/(?<=.)\s*=.*/, '')));
      break;
    }
    if (chosen === undefined && isIdentifier(name) && !isKeyword(ts, name)) chosen = name;
    else report(span, complaints.badName(name));
  }
  return chosen;
}

function isKeyword(ts: Compiler, name: string): boolean {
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

function describeMock(context: SubjectContext, name: string, tag: Tag): MockModel {
  const subject = describeSubject(context);
  return {
    name,
    tag: { start: tag.start, length: tag.length },
    ...lineOf(context.file, tag.start),
    subject,
    typeParameters: describeTypeParameters(context),
    ...describeMembers(context, subject.kind),
    call: describeSignatures(context, context.type.getCallSignatures()),
    construct: describeSignatures(context, context.type.getConstructSignatures()),
    constructorArgs:
      subject.kind === 'abstractClass' ? describeConstructorArgs(context) : undefined,
  };
}
