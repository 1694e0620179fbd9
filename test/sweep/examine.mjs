export const isBuilder = (name) => /^(expect|allow)_/.test(name);

/**
 * Throws unless every member has builders, their types can be called, and the mock has exactly
 * those. Returns how many generic signatures there are, and how many lost their type parameters.
 */
export function examine(checker, file, model, mock) {
  const typeOf = (name) =>
    checker.getDeclaredTypeOfSymbol(
      checker.tryGetMemberInModuleExports(name, checker.getSymbolAtLocation(file)),
    );
  const isFunctionsOwn = ({ declarations }) =>
    typeof mock === 'function' && declarations?.[0].parent.name?.text === 'Function';
  const members = typeOf(model.subject.name)
    .getProperties()
    .filter((member) => !member.escapedName.startsWith('__@') && !isFunctionsOwn(member));
  const builders = typeOf(model.name)
    .getProperties()
    .filter(({ name }) => isBuilder(name));
  const names = new Set(builders.map(({ name }) => name));

  const present = Object.getOwnPropertyNames(Object.getPrototypeOf(mock)).filter(isBuilder);
  const stray =
    present.find((name) => !names.has(name)) ?? [...names].find((name) => !(name in mock));
  if (stray) throw new Error(`the type and the class disagree on ${stray}`);
  const dropped = members.find(
    ({ name }) => !names.has(`expect_${name}`) && !names.has(`expect_get_${name}`),
  );
  if (dropped) throw new Error(`${dropped.name} has no builder`);
  // A getter or setter has one fixed signature, and `allow_` has the same ones as `expect_`.
  const dead = builders
    .filter(({ name }) => /^expect_(?![gs]et_)/.test(name))
    .find((builder) => checker.getTypeOfSymbol(builder).getCallSignatures().length === 0);
  if (dead) throw new Error(`${dead.name} cannot be called`);

  const generics = members.flatMap((member) => {
    const { kind, signatures } = model.members.find(({ key }) => key === member.name);
    if (kind !== 'method') return [];
    const declared = checker.getTypeOfSymbol(member).getNonNullableType().getCallSignatures();
    return signatures.filter((_, index) => declared[index].typeParameters);
  });
  return { generics: generics.length, erased: generics.filter(({ generic }) => !generic).length };
}
