// Shares an envelope's money among its coupons.

import { type Cents, sumCents } from '../../../domain/money/money.ts';
import type { Share } from '../../../domain/workflow/applications.ts';
import { holdFor } from '../../../domain/workflow/holds.ts';
import type { Item } from '../../records/items/index.ts';
import { allocate, sharesOf } from '../envelopes/index.ts';
import type { JudgedItem, Owing, Standards } from './standards.ts';

const asPaying = ({ id, cents, customerAccount }: Item) => ({ id, cents: cents ?? 0, customerAccount });

/** In a batch of coupons only, each stands for money that was paid in some other way. Elsewhere one alone pays nothing. */
function applyWithoutTender({ batch }: Standards, owing: Owing[]): Share[] {
  const unsent = owing.filter(({ coupon }) => coupon.status !== 'sent');
  for (const { coupon, bill } of batch.workType === 'coupons-only' ? unsent : []) {
    coupon.cents = coupon.keyed.cents ?? bill.dueCents[0] ?? null;
    if (coupon.cents === null) coupon.holds.push(holdFor('unclear-amount', { detail: 'Key the amount paid.' }));
  }
  return sharesOf(
    [],
    unsent.map(({ coupon }) => asPaying(coupon)),
  );
}

/** Fills in each coupon's amount, and gives the shares of `tenders`, which are those that have not left. */
export function applyMoney(standards: Standards, fixed: Share[], tenders: JudgedItem[], owing: Owing[]): Share[] {
  const { account, batch } = standards;
  const fixedOn = ({ id }: Item): Cents =>
    sumCents(fixed.filter(({ documentId }) => documentId === id).map(({ cents }) => cents));
  for (const { coupon } of fixed.length > 0 ? owing : []) coupon.cents = fixedOn(coupon);
  if (tenders.length === 0) return fixed.length > 0 ? [] : applyWithoutTender(standards, owing);
  if (tenders.some(({ cents }) => cents === null)) return [];
  if (owing.length === 0) return sharesOf(tenders.map(asPaying), []);

  const paidCents = sumCents(tenders.map(({ cents }) => cents ?? 0));
  const wanted = owing.map(({ coupon, bill }) => {
    const lessFixed = (cents: Cents): Cents => Math.max(0, cents - fixedOn(coupon));
    return { keyedCents: coupon.keyed.cents && lessFixed(coupon.keyed.cents), dueCents: bill.dueCents.map(lessFixed) };
  });
  const { cents, balanced } = allocate(paidCents, wanted);
  for (const [at, { coupon }] of owing.entries()) coupon.cents = fixedOn(coupon) + cents[at];

  const mustBalance = account.settings.balanceTransactions && batch.workType !== 'mixed';
  if (sumCents(cents) !== paidCents || (mustBalance && !balanced)) {
    const dueCents = sumCents(wanted.map(({ keyedCents, dueCents: due }) => keyedCents ?? due[0] ?? 0));
    const open = owing.map(({ coupon }) => coupon).filter(({ status }) => status !== 'sent');
    const coupon = open.find(({ keyed }) => keyed.cents === undefined) ?? open[0];
    if (coupon) coupon.holds.push(holdFor('unbalanced', { paidCents, dueCents }));
    else tenders[0].holds.push(holdFor('unbalanced-rest', { paidCents, dueCents }));
  }
  const shares = sharesOf(
    tenders.map(asPaying),
    owing.map(({ coupon }, at) => ({ ...asPaying(coupon), cents: cents[at] })),
  );
  return fixed.length > 0 ? shares.filter((share) => share.cents > 0) : shares;
}
