// The evidence, besides their order, of which documents came in one envelope.

import type { Cents } from '../money/money.ts';

export interface Clues {
  /** A tender's amount, or the share that was keyed on a coupon. */
  cents: Cents | null;
  /** What a tender seems to say, whether or not that is accepted. */
  guessCents: Cents | null;
  dueCents: Cents[];
  /** A coupon's customer account, as accounts are compared. */
  account: string | null;
  /** Whether a coupon's account has been paid by check before. Whether a tender is a check, whose payer can be known. */
  hasPayer: boolean;
  /** The customer accounts that a tender's payer has paid before. */
  paidBefore: string[];
  /** The envelope that a person has let stand as it was. */
  keptWith: number[] | null;
}

/** Whether it is uncertain which coupons a tender came with. A doubt is kept once the paper around it has moved on. */
export const DOUBT = { none: 0, now: 1, kept: 2 } as const;
export type Doubt = (typeof DOUBT)[keyof typeof DOUBT];
