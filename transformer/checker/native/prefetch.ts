// Fetches, in a few batches, what describing a type's members would ask one request at a time. The
// API keeps each answer on its object. Nothing is fetched that could be costly and go unused.
import type { NativeSymbol, Wrappers } from './objects';
import type {
  BatchStep,
  NativeModules,
  RemoteChecker,
  RemoteSignature,
  RemoteType,
} from './remote';

export function* fetchMember(
  { all }: NativeModules['sync'],
  checker: RemoteChecker,
  wrap: Wrappers,
  member: NativeSymbol,
): BatchStep<void> {
  const { ts } = wrap;

  function* alternatives(
    type: RemoteType,
    next: (one: RemoteType) => BatchStep<unknown>,
  ): BatchStep<void> {
    const types = type.flags & ts.TypeFlags.Union ? yield* type.getTypes.gen() : [type];
    const objects = types!.filter(({ flags }) => flags & ts.TypeFlags.Object);
    if (objects.length > 0) yield* all(...objects.map(next));
  }

  function* value(type: RemoteType): BatchStep<void> {
    const signatures = yield* type.getCallSignatures.gen();
    if (signatures.length === 0) return void (yield* type.getSymbol.gen());
    const others = [type.getProperties.gen(), type.getConstructSignatures.gen()];
    yield* all(...others, ...signatures.map(signature));
  }

  function* signature(one: RemoteSignature): BatchStep<void> {
    yield* one.getParameters.gen();
    const written = one.declaration?.resolve().type;
    if (!written || (ts.isTypeReferenceNode(written) && written.typeArguments)) return;
    yield* alternatives(yield* one.getReturnType.gen(), (type) => type.getSymbol.gen());
  }

  const type = yield* checker.getTypeOfSymbol.gen(member.remote);
  member.type = wrap.type(type);
  yield* alternatives(type, value);
}
