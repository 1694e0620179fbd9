import type * as TS from 'typescript';
import { SYNTAX_NAMES, type Syntax } from '../syntax';
import { NativeLimitError, type NativeModules } from './remote';

/** What TypeScript 7 calls by another name. */
const RENAMED: Partial<Record<string, string>> = {
  isClassLike: 'isClassLikeDeclaration',
  isMethodSignature: 'isMethodSignatureDeclaration',
  isParameter: 'isParameterDeclaration',
  isPropertySignature: 'isPropertySignatureDeclaration',
  isSetAccessor: 'isSetAccessorDeclaration',
  isStringLiteralLike: 'isStringLiteralLikeNode',
  createIndexSignature: 'createIndexSignatureDeclaration',
  createParenthesizedType: 'createParenthesizedTypeNode',
  createPropertySignature: 'createPropertySignatureDeclaration',
};

/** Throws if the package lacks a name, so that an API of another shape is never half used. */
export function nativeSyntax({ sync, ast, factory }: NativeModules): Syntax {
  const added = {
    forEachChild: (node: TS.Node, visit: (child: TS.Node) => unknown) => node.forEachChild(visit),
    getDecorators({ modifiers }: TS.ClassDeclaration) {
      const found = modifiers?.filter(ast['isDecorator'] as typeof TS.isDecorator);
      return found?.length ? found : undefined;
    },
  };
  const all = { ...ast, ...sync, ...added };
  const { SingleQuote } = exported<{ SingleQuote: number }>(ast, 'TokenFlags');
  const entries = SYNTAX_NAMES.map((name) => [name, exported(all, name)]);
  return { ...Object.fromEntries(entries), factory: nativeFactory(factory, SingleQuote) } as Syntax;
}

function exported<T>(module: Record<string, unknown>, name: string): T {
  const own = RENAMED[name] ?? name;
  if (module[own] === undefined) throw new NativeLimitError(`its API has no ${own}`);
  return module[own] as T;
}

/** The native factory takes no text for a name, and wants the flags of each literal. */
function nativeFactory(module: Record<string, unknown>, singleQuote: number): Syntax['factory'] {
  const create = (name: keyof Syntax['factory']): ((...args: unknown[]) => never) =>
    exported(module, name);
  const identifier = create('createIdentifier');
  const named = (name: unknown): unknown => (typeof name === 'string' ? identifier(name) : name);
  return {
    createIdentifier: identifier,
    createIndexSignature: create('createIndexSignature'),
    createParenthesizedType: create('createParenthesizedType'),
    createPropertySignature: create('createPropertySignature'),
    createThisTypeNode: create('createThisTypeNode'),
    createToken: create('createToken'),
    createTypeLiteralNode: create('createTypeLiteralNode'),
    createTypeQueryNode: create('createTypeQueryNode'),
    createParameterDeclaration: (modifiers, dots, name, ...rest) =>
      create('createParameterDeclaration')(modifiers, dots, named(name), ...rest),
    createTypeReferenceNode: (name, given) => create('createTypeReferenceNode')(named(name), given),
    createStringLiteral: (text, isSingle) =>
      create('createStringLiteral')(text, isSingle ? singleQuote : 0),
    createTemplateHead: (text, raw) => create('createTemplateHead')(text, raw, 0),
    createTemplateMiddle: (text, raw) => create('createTemplateMiddle')(text, raw, 0),
    createTemplateTail: (text, raw) => create('createTemplateTail')(text, raw, 0),
  };
}
