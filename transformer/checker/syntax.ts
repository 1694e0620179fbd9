import type * as TS from 'typescript';

/** The enums and functions that the analysis uses. A compiler that lacks one is not used. */
export const SYNTAX_NAMES = [
  'ElementFlags',
  'InternalSymbolName',
  'ModifierFlags',
  'ModuleKind',
  'NodeBuilderFlags',
  'NodeFlags',
  'ObjectFlags',
  'SymbolFlags',
  'SyntaxKind',
  'TypeFlags',
  'canHaveDecorators',
  'findAncestor',
  'forEachChild',
  'getCombinedModifierFlags',
  'getDecorators',
  'getLeadingCommentRanges',
  'getNameOfDeclaration',
  'getTrailingCommentRanges',
  'identifierToKeywordKind',
  'isAssertionExpression',
  'isAwaitExpression',
  'isBindingElement',
  'isBlock',
  'isCallExpression',
  'isCallOrNewExpression',
  'isClassDeclaration',
  'isClassElement',
  'isClassLike',
  'isClassStaticBlockDeclaration',
  'isComputedPropertyName',
  'isConditionalTypeNode',
  'isConstTypeReference',
  'isEnumDeclaration',
  'isExportDeclaration',
  'isExpression',
  'isExpressionStatement',
  'isExpressionWithTypeArguments',
  'isExternalModule',
  'isExternalModuleReference',
  'isFunctionDeclaration',
  'isFunctionLike',
  'isFunctionTypeNode',
  'isIdentifier',
  'isImportClause',
  'isImportDeclaration',
  'isImportEqualsDeclaration',
  'isImportSpecifier',
  'isImportTypeNode',
  'isIndexedAccessTypeNode',
  'isInterfaceDeclaration',
  'isJSDoc',
  'isJSDocSignature',
  'isJsxText',
  'isLiteralTypeNode',
  'isMappedTypeNode',
  'isMethodDeclaration',
  'isMethodSignature',
  'isModifierLike',
  'isModuleBlock',
  'isModuleDeclaration',
  'isNamedExports',
  'isNamedImports',
  'isNamespaceImport',
  'isNonNullExpression',
  'isNumericLiteral',
  'isObjectLiteralExpression',
  'isParameter',
  'isParenthesizedExpression',
  'isPartOfTypeNode',
  'isPropertyAccessExpression',
  'isPropertyAssignment',
  'isPropertyDeclaration',
  'isPropertySignature',
  'isSatisfiesExpression',
  'isSetAccessor',
  'isShorthandPropertyAssignment',
  'isSourceFile',
  'isSpreadElement',
  'isStringLiteral',
  'isStringLiteralLike',
  'isTemplateHead',
  'isTemplateMiddle',
  'isTemplateTail',
  'isThisTypeNode',
  'isTupleTypeNode',
  'isTypeAliasDeclaration',
  'isTypeLiteralNode',
  'isTypeNode',
  'isTypeOnlyImportDeclaration',
  'isTypeOnlyImportOrExportDeclaration',
  'isTypeOperatorNode',
  'isTypeParameterDeclaration',
  'isTypeQueryNode',
  'isTypeReferenceNode',
  'isVariableDeclaration',
  'isVariableStatement',
] as const;

type FactoryName =
  | 'createIdentifier'
  | 'createIndexSignature'
  | 'createParameterDeclaration'
  | 'createParenthesizedType'
  | 'createPropertySignature'
  | 'createStringLiteral'
  | 'createTemplateHead'
  | 'createTemplateMiddle'
  | 'createTemplateTail'
  | 'createThisTypeNode'
  | 'createToken'
  | 'createTypeLiteralNode'
  | 'createTypeQueryNode'
  | 'createTypeReferenceNode';

export type Syntax = Pick<typeof TS, (typeof SYNTAX_NAMES)[number]> & {
  readonly factory: Pick<TS.NodeFactory, FactoryName>;
};
