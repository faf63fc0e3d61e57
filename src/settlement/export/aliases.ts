import { isSameDealer } from '../dealers.js';
import type { Side } from '../formats/rast.js';
import { relatedChainOf, SIDES } from '../loans/chain.js';
import { designeeSeenBy, isCustomer, partiesSeenFrom } from '../loans/designee.js';
import type { Designee } from '../loans/model.js';
import type { Leg } from '../model.js';
import { portionsOf } from '../portions.js';

/** What the firms and RASTs of a chain are called in one party's export. A name stands only if the party knows it. */
export class Aliases {
  private readonly rasts = new Map<Leg, string>();
  /** By `keyOf`. */
  private readonly firms = new Map<string, string>();
  private readonly taken = new Set<string>();

  constructor(
    private readonly own: Leg,
    viewer: string,
    others: readonly Leg[],
  ) {
    const related = own.positions.flatMap(portionsOf).flatMap(relatedChainOf);
    for (const { leg } of [{ leg: own }, ...related, ...own.copies.map(({ from }) => from)]) {
      this.rasts.set(leg, leg.id);
    }

    const nameOf = partiesSeenFrom(own, viewer);
    for (const leg of [own, ...others]) {
      for (const side of SIDES) {
        if (nameOf(leg, side) === leg[side] || this.wasPolled(leg, side)) this.keep(keyOfParty(leg, side), leg[side]);
      }
    }
    const isKnown = (designee: Designee): boolean => designeeSeenBy(designee, viewer) === designee.name;
    for (const designee of own.toldOf.filter(isKnown)) this.keep(keyOfDesignee(designee), designee.name);
    for (const designee of own.toldOf) this.designee(designee);
  }

  /** A RAST that was linked to this one but never Related keeps even its id to itself. */
  rast(leg: Leg): string {
    const alias = this.rasts.get(leg) ?? `Unrelated RAST ${this.rasts.size}`;
    this.rasts.set(leg, alias);
    return alias;
  }

  party(leg: Leg, side: Side): string {
    return this.firm(keyOfParty(leg, side), `Customer under ${this.rast(leg)}`);
  }

  designee(designee: Designee): string {
    const { identifier, isOutsider, under, side } = designee;
    if (identifier !== undefined) return this.firm(keyOfDesignee(designee), identifier);
    return isOutsider ? this.firm(keyOfDesignee(designee), 'Undisclosed designee') : this.party(under, side);
  }

  private firm(key: string, wanted: string): string {
    const known = this.firms.get(key);
    if (known !== undefined) return known;
    let alias = wanted;
    for (let count = 2; this.taken.has(alias); count += 1) alias = `${wanted} (${count})`;
    return this.keep(key, alias);
  }

  private keep(key: string, name: string): string {
    this.firms.set(key, name);
    this.taken.add(name);
    return name;
  }

  /** A poll under this RAST that asked a customer by name had that name already, and its result depends on it. */
  private wasPolled(leg: Leg, side: Side): boolean {
    if (side === 'buyer' || this.own.toldOf.some(({ under, isOutsider }) => under === leg && !isOutsider)) return false;
    const polls = this.own.positions.flatMap((position) => position.polls);
    const named = polls.flatMap(({ quotations, soldTo }) => [
      ...quotations.filter(({ sellerUnder }) => !sellerUnder).map(({ dealer }) => dealer),
      ...(soldTo === undefined ? [] : [soldTo]),
    ]);
    return named.some((dealer) => isSameDealer(dealer, leg.seller));
  }
}

/** A customer that is known at one end of a chain may still be hidden at the other. */
function keyOf(name: string, role: Side | 'dealer'): string {
  return `${role}\n${name}`;
}

function keyOfParty(leg: Leg, side: Side): string {
  return keyOf(leg[side], isCustomer(leg, side) ? side : 'dealer');
}

function keyOfDesignee({ name, under, side, isOutsider }: Designee): string {
  return isOutsider ? keyOf(name, side) : keyOfParty(under, side);
}
