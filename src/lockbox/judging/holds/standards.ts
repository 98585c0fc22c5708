// The facts that judging goes by. They are loaded first, so that judging itself is a pure function of them.

import type { IsoDate } from '../../../domain/calendar.ts';
import type { CouponTemplate } from '../../../domain/coupons/template.ts';
import type { Cents } from '../../../domain/money/money.ts';
import type { Share } from '../../../domain/workflow/applications.ts';
import type { Doubt } from '../../../domain/workflow/clues.ts';
import type { Batch } from '../../records/batches/index.ts';
import type { Item, Rulings } from '../../records/items/index.ts';
import type { Account } from '../../settings/accounts/index.ts';
import type { Profile } from '../../settings/profiles/index.ts';
import type { ClearingRules } from '../clearing/index.ts';
import type { Bill } from './rules.ts';

/** What every envelope of a batch is judged by. */
export interface Standards {
  batch: Batch;
  account: Account;
  profile: Profile;
  clearing: ClearingRules;
  templates: CouponTemplate[];
  today: IsoDate;
}

export type JudgedItem = Item & Rulings;

export interface Envelope {
  id: number;
  /** In their order, without any that are still being read. */
  items: JudgedItem[];
  /** False while some of it is still being read. */
  isWhole: boolean;
  /** By item. */
  doubts: Map<number, Doubt>;
  /** The customer's list, by each account that its documents name. Empty if there is no list. */
  listed: Map<string, { known: boolean; dueCents: Cents[] }>;
  /** What its deposited checks have paid, which no judging changes. */
  fixed: Share[];
}

/** An envelope's documents with their values and holds, and where the money that has yet to leave goes. */
export interface Verdicts {
  items: JudgedItem[];
  shares: Share[];
}

export interface Owing {
  coupon: JudgedItem;
  bill: Bill;
}
