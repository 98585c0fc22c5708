import { type Cents, sumCents } from '../../domain/money/money.ts';

export interface Share {
  keyedCents?: Cents;
  dueCents: Cents[];
}

/**
 * Applies a payment to its coupons. What was keyed stands, each other coupon takes its amount due while the money
 * lasts, and the last of those takes the rest. `balanced` is false when that was a guess, or does not add up.
 */
export function allocate(paidCents: Cents, coupons: Share[]): { cents: Cents[]; balanced: boolean } {
  const open = coupons.filter(({ keyedCents }) => keyedCents === undefined);
  let left = paidCents - sumCents(coupons.map(({ keyedCents = 0 }) => keyedCents));
  const balanced =
    open.length === 1 ? left > 0 : left === sumCents(open.map(({ dueCents }) => dueCents[0] ?? Number.NaN));
  const cents = coupons.map((coupon) => {
    if (coupon.keyedCents !== undefined) return coupon.keyedCents;
    const share = Math.max(0, coupon === open.at(-1) ? left : Math.min(left, coupon.dueCents[0] ?? 0));
    left -= share;
    return share;
  });
  return { cents, balanced };
}
