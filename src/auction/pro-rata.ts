import { type Decimal, sumOf } from '../money/index.js';
import type { Terms } from '../terms/index.js';

interface Claim {
  readonly amount: Decimal;
}

export interface Share<Of extends Claim> {
  readonly claim: Of;
  amount: Decimal;
  /** Whether it was handed a Rounding Amount out of the leftover. */
  toppedUp: boolean;
}

/** `amount` × `available` / `wanted`, rounded down to the Rounding Amount. One division keeps it exact. */
export function roundedShare({ roundingAmount }: Terms, amount: Decimal, available: Decimal, wanted: Decimal): Decimal {
  return amount.times(available).divToInt(wanted.times(roundingAmount)).times(roundingAmount);
}

/**
 * Shares `available` among claims that together want more, under the Rounding Convention. The claims come in order
 * of receipt. The shares add up to less than `available` where the convention disregards the leftover.
 */
export function shareProRata<Of extends Claim>(terms: Terms, claims: readonly Of[], available: Decimal): Share<Of>[] {
  if (claims.length === 1) return claims.map((claim) => ({ claim, amount: available, toppedUp: false }));
  const wanted = sumOf(claims, (claim) => claim.amount);
  const shares = claims.map((claim) => ({
    claim,
    amount: roundedShare(terms, claim.amount, available, wanted),
    toppedUp: false,
  }));

  let leftover = available.minus(sumOf(shares, (share) => share.amount));
  if (leftover.lt(terms.minimumRoundingAmount)) return shares;
  for (const share of shares.toSorted((one, other) => other.claim.amount.comparedTo(one.claim.amount))) {
    if (leftover.lt(terms.roundingAmount)) break;
    const toppedUp = share.amount.plus(terms.roundingAmount);
    if (toppedUp.gt(share.claim.amount)) continue;
    share.amount = toppedUp;
    share.toppedUp = true;
    leftover = leftover.minus(terms.roundingAmount);
  }
  return shares;
}
