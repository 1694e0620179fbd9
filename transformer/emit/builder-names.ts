import type { MemberModel, ShapeModel } from '../model/model';

/** One pair of builders. `names` leaves out any that another member or builder has taken. */
export type Offer = { readonly names: readonly string[] } & (
  | { readonly kind: 'call' | 'new' }
  | { readonly kind: 'method' | 'get' | 'set' | 'order'; readonly member: NamedMember }
);

export type NamedMember = MemberModel & { readonly key: string };

/** Hands out builder names in the runtime's order of precedence. Real members keep theirs. */
export function offerBuilders(mock: ShapeModel): Offer[] {
  const members = mock.members.filter(
    (member): member is NamedMember => typeof member.key === 'string',
  );
  const taken = new Set(members.map(({ key }) => key));
  const claim = (...names: string[]): string[] =>
    names.filter((name) => !taken.has(name) && taken.add(name));
  const pair = (stem: string): string[] => claim(`expect_${stem}`, `allow_${stem}`);

  const offers: Offer[] = [];
  if (mock.call.length > 0) offers.push({ kind: 'call', names: pair('call') });
  if (mock.construct.length > 0) offers.push({ kind: 'new', names: pair('new') });
  const methods = members.filter(({ kind }) => kind === 'method');
  for (const member of methods) offers.push({ kind: 'method', member, names: pair(member.key) });
  for (const member of members) {
    if (member.kind !== 'property') continue;
    offers.push({ kind: 'get', member, names: pair(`get_${member.key}`) });
    if (!member.readonly) offers.push({ kind: 'set', member, names: pair(`set_${member.key}`) });
  }
  for (const member of methods) {
    offers.push({ kind: 'order', member, names: claim(`expect_${member.key}_calls_in_order`) });
  }
  return offers;
}
