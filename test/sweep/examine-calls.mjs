import ts from 'typescript';
import { checkFake } from './check-fake.mjs';
import { isBuilder } from './examine.mjs';

/** A callable mock keeps the real `call` and `bind`, also where its type extends `Function`. */
const isFunctionsOwn = (mock, builder) =>
  typeof mock === 'function' &&
  builder.replace(/^[a-z]+_([gs]et_)?|_calls_in_order$/g, '') in Function;

const seen = new WeakSet();

/** Throws unless `mock`, `deepMock` and `fake` of one interface give all that their types promise. */
export function examineCalls(checker, file, alias, made) {
  const exported = (name) =>
    checker.tryGetMemberInModuleExports(name, checker.getSymbolAtLocation(file));
  const resultOf = (callee) =>
    checker
      .getTypeOfSymbol(exported(callee + alias))
      .getCallSignatures()[0]
      .getReturnType();
  const buildersOf = (type) => type.getProperties().filter(({ name }) => isBuilder(name));

  function checkBuilders(type, mock, path) {
    const missing = buildersOf(type).find(
      ({ name }) => typeof mock[name] !== 'function' && !isFunctionsOwn(mock, name),
    );
    if (missing) throw new Error(`${path} lacks ${missing.name}`);
  }

  checkBuilders(resultOf('mock'), made[`mock${alias}`](), 'the mock');

  // One level down is enough, as most of the types there are swept in their own right.
  const [deepType, deep] = [resultOf('deepMock'), made[`deepMock${alias}`]()];
  checkBuilders(deepType, deep, 'the deep mock');
  for (const member of deepType.getProperties()) {
    if (isBuilder(member.name) || /^(__@|prototype$)/.test(member.escapedName)) continue;
    const type = checker.getTypeOfSymbol(member);
    if (seen.has(type) || buildersOf(type).length === 0) continue;
    seen.add(type);
    checkBuilders(type, deep[member.name], `the deep mock's ${member.name}`);
  }

  checkFake(ts, checker, checker.getDeclaredTypeOfSymbol(exported(alias)), made[`fake${alias}`]());
}
