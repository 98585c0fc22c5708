// How well some documents fit together as one envelope, by their amounts and by who has paid before.

import { type Cents, sumCents } from '../../../domain/money/money.ts';
import type { Clues } from '../../../domain/workflow/clues.ts';

export interface Paper {
  id: number;
  clues: Clues;
}

export interface Contents {
  coupons: Paper[];
  tenders: Paper[];
}

/** The amounts that would pay these coupons exactly. */
export function amountsAsked(coupons: Paper[]): Cents[] {
  const asked = coupons.map(({ clues: { cents, dueCents } }) => (cents === null ? dueCents : [cents, ...dueCents]));
  if (asked.length === 1) return asked[0];
  return asked.every((some) => some.length > 0) ? [sumCents(asked.map(([first]) => first))] : [];
}

export const amountPaid = (tenders: Paper[]): Cents =>
  sumCents(tenders.map(({ clues }) => clues.cents ?? clues.guessCents ?? 0));

export type AmountFit = 'exact' | 'unknown' | 'under' | 'over';

/** What a check seems to say counts too, so that a slip of the keys does not move it to another envelope. */
export function amountFit({ coupons, tenders }: Contents): AmountFit {
  const asked = amountsAsked(coupons);
  const paid = amountPaid(tenders);
  const seeming = sumCents(tenders.map(({ clues }) => clues.guessCents ?? clues.cents ?? 0));
  if (asked.includes(paid) || asked.includes(seeming)) return 'exact';
  if (asked.length === 0 || tenders.some(({ clues }) => clues.cents === null)) return 'unknown';
  return paid < Math.max(...asked) ? 'under' : 'over';
}

export const hasPaid = ({ clues }: Paper, coupon: Paper): boolean =>
  clues.paidBefore.includes(coupon.clues.account ?? '');

/** `known` has paid one of these accounts before, and a `stranger` has paid only others. */
export function payerFit(tender: Paper, coupons: Paper[]): 'known' | 'stranger' | 'new' {
  if (coupons.some((coupon) => hasPaid(tender, coupon))) return 'known';
  const isTelling = tender.clues.paidBefore.length > 0 && coupons.every(({ clues }) => clues.account !== null);
  return isTelling ? 'stranger' : 'new';
}
