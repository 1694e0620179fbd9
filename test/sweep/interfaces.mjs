// Finds the interfaces of lib.dom.d.ts and @types/node, and writes a tag and calls for each.
import ts from 'typescript';

const LIBRARIES = [
  ['lib.dom.d.ts', /\/lib\.dom\.d\.ts$/],
  ['@types/node', /\/@types\/node\//],
];

/**
 * Each interface once, however often it is declared. `bridge` is a line for the end of the block
 * that declares it, which gives it a global name: some are not exported, and so have none.
 */
export function findInterfaces(program) {
  const checker = program.getTypeChecker();
  const found = new Map();
  for (const file of program.getSourceFiles()) {
    const [library] = LIBRARIES.find(([, path]) => path.test(file.fileName)) ?? [];
    const visit = (node, names) => {
      if (ts.isInterfaceDeclaration(node)) {
        const type = checker.getDeclaredTypeOfSymbol(checker.getSymbolAtLocation(node.name));
        if (!found.has(type)) found.set(type, describe(node, type, names, library, found.size));
      } else if (ts.isModuleDeclaration(node)) {
        const isNamespace = ts.isIdentifier(node.name) && node.name.text !== 'global';
        visit(node.body ?? node.name, isNamespace ? [...names, node.name.text] : []);
      } else if (ts.isModuleBlock(node) || ts.isSourceFile(node)) {
        node.statements.forEach((statement) => visit(statement, names));
      }
    };
    if (library) visit(file, []);
  }
  return [...found.values()];

  function describe(node, type, names, library, index) {
    const path = [...names, node.name.text].join('.');
    const parameters = type.localTypeParameters ?? [];
    const module = ts.findAncestor(
      node,
      (at) => ts.isModuleBlock(at) && ts.isStringLiteral(at.parent.name),
    );
    const alias = `${node.name.text}_${index}`;
    const file = node.getSourceFile();
    const variables = parameters.map((_, at) => `T${at}`);
    // With nothing to infer from, `infer` gives a type parameter's constraint.
    const declare = (target) =>
      angled(
        parameters.map((parameter, at) => {
          if (!parameter.symbol.declarations.some(({ constraint }) => constraint)) return `T${at}`;
          const slots = variables.map((name, other) => (other < at ? name : `infer _I${other}`));
          return `T${at} extends ([never] extends [${target}${angled(slots)}] ? _I${at} : never)`;
        }),
      );
    const body = `type Sweep${alias}${declare(path)} = ${path}${angled(variables)};`;
    const concrete = `Sweep${alias}${angled(parameters.map(() => 'any'))}`;
    const isGlobalScope = !module && !ts.isExternalModule(file);
    const text = isGlobalScope ? body : `${module ? '' : 'declare '}global { ${body} }`;
    return {
      library,
      label: module ? `${module.parent.name.text}: ${path}` : path,
      alias,
      bridge: {
        fileName: file.fileName,
        position: module ? module.end - 1 : file.end,
        text: `\n${text}\n`,
      },
      calls: ['mock', 'deepMock', 'fake']
        .map((callee) => `export const ${callee}${alias} = () => ${callee}<${concrete}>();`)
        .concat(`export type ${alias} = ${concrete};`)
        .join('\n'),
      tag: [
        '/** @mockable */',
        `export type ${alias}${declare(`Sweep${alias}`)} = Sweep${alias}${angled(variables)};`,
        `export const make${alias} = ${declare(`Sweep${alias}`)}(): ${alias}${angled(variables)} =>`,
        `  new ${alias}Mock${angled(variables)}();`,
      ].join('\n'),
    };
  }
}

const angled = (items) => (items.length > 0 ? `<${items.join(', ')}>` : '');
