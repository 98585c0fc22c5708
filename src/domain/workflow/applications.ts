// An application says where part of an envelope's money went.

import type { Cents } from '../money/money.ts';

/** A chargeback takes back a payment whose check came back. A reversal undoes any row that was posted in error. */
export type ApplicationKind = 'payment' | 'chargeback' | 'reversal' | 'discrepancy';

export type ApplicationState = 'proposed' | 'due' | 'posted' | 'reversed' | 'unposted';

/** Why the money is applied as it is. */
export const EVIDENCE = {
  coupon: 'By its coupon',
  keyed: 'As keyed',
  none: 'Unapplied',
} as const;
export type Evidence = keyof typeof EVIDENCE;

/** What one tender pays towards one document. */
export interface Share {
  /** The item that the money came from. A coupon with no tender stands for its own. */
  tenderId: number;
  /** The coupon that it pays, or the tender itself. */
  documentId: number;
  /** Null for money that no one can place. */
  customerAccount: string | null;
  cents: Cents;
  evidence: Evidence;
}
