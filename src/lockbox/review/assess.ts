// Judges one transaction: each document's values, and whatever holds it.

import type { IsoDate } from '../../domain/calendar.ts';
import type { CouponTemplate } from '../../domain/coupons/template.ts';
import { parseMicr } from '../../domain/micr/micr.ts';
import { type Cents, dollars, sumCents } from '../../domain/money/money.ts';
import { weighAmount } from '../../domain/reading/amount-evidence.ts';
import { isPayment } from '../../domain/reading/reading.ts';
import type { Hold } from '../../domain/workflow/holds.ts';
import { isTender } from '../../domain/workflow/items.ts';
import type { Database } from '../../store/schema.ts';
import type { Batch } from '../batches/batch.ts';
import { type ClearingRules, decideClearing } from '../clearing/decide.ts';
import { duplicateHolds } from '../duplicates/duplicates.ts';
import { lookUpAccount } from '../receivables/invoices.ts';
import type { Account } from '../set-up/accounts.ts';
import type { Profile } from '../set-up/profiles.ts';
import { allocate } from './allocation.ts';
import type { Item } from './item.ts';
import { paperHolds } from './paper-holds.ts';
import { type Applied, checkRules, paymentRules } from './rules.ts';
import { micrOf, scanlineOf } from './values.ts';

/** What every transaction of a batch is judged by. */
export interface Standards {
  db: Database;
  batch: Batch;
  account: Account;
  profile: Profile;
  clearing: ClearingRules;
  templates: CouponTemplate[];
  today: IsoDate;
  duplicatesSince: IsoDate;
}

const ruleHold = (message: string): Hold => ({ code: 'rule', message, overriddenBy: 'supervisor' });

async function billOf(
  { db, account }: Standards,
  customerAccount: string | null,
  printed: Cents[] = [],
): Promise<Omit<Applied, 'cents'>> {
  const listed = customerAccount ? await lookUpAccount(db, account.customerId, customerAccount) : null;
  return {
    customerAccount,
    known: listed?.known ?? null,
    dueCents: printed.length > 0 ? printed : (listed?.dueCents ?? []),
  };
}

/** Fills in a coupon's line and account, and gives what is due on it. */
async function assessCoupon(standards: Standards, item: Item): Promise<Omit<Applied, 'cents'>> {
  const scanline = scanlineOf(item, standards.templates);
  item.line = scanline.accepted ? scanline.text : null;
  item.customerAccount = item.keyed.customerAccount ?? scanline.account;
  if (!scanline.accepted && !item.customerAccount) {
    const message = scanline.template
      ? 'The scanline is not clear, or fails its check digit.'
      : 'No coupon template fits this scanline.';
    item.holds.push({ code: 'scanline', message, advice: 'Repair the line, or key the customer account.' });
  }
  return billOf(standards, item.customerAccount, scanline.dueCents);
}

/** Fills in the line and the amount of a check, a gift certificate or a deposit ticket. */
function assessMoney({ account, today }: Standards, item: Item, dueCents: Cents[]): void {
  const { reading, keyed, kind, source } = item;
  if (!reading) return;
  const micr = micrOf(item);
  const line = parseMicr(micr.text);
  const encodedCents = micr.accepted ? line.cents : null;
  const amount = weighAmount({ ...reading, encodedCents, dueCents });
  item.cents = keyed.cents ?? source.received?.cents ?? (amount.accepted ? amount.cents : null);
  if (isPayment(kind) && !micr.accepted) item.holds.push({ code: 'micr', message: micr.reasons.join(' ') });
  if (item.cents === null)
    item.holds.push({
      code: 'amount',
      message: kind === 'deposit-ticket' ? "Key the deposit ticket's total." : amount.reason,
    });
  if (!isPayment(kind)) return;
  // An unsure line is kept too, so that the duplicate check can use what there is of it.
  Object.assign(item, {
    line: micr.text.replaceAll(' ', '') || null,
    routing: line.routing,
    account: line.account,
    serial: line.serial?.replace(/^0+(?=.)/, '') ?? null,
  });
  item.payer = reading.payer?.text ?? null;
  item.holds.push(
    // No one has read the payee of a partner's item, which is its sender's business.
    ...checkRules(
      source.received ? { ...account.settings, payees: [] } : account.settings,
      { reading, line: micr.accepted ? line : null, cents: item.cents },
      today,
    ).map(ruleHold),
  );
}

/** A check with no coupon says whom it pays only through what is keyed. */
function keyedAccountHolds({ account: { settings } }: Standards, { keyed }: Item): Hold[] {
  const required = settings.customFields.filter((name) => name.endsWith('*')).map((name) => name.slice(0, -1).trim());
  const missing = [
    ...(settings.needsCustomerAccount && !keyed.customerAccount ? ['customer account'] : []),
    ...required.filter((name) => !keyed.fields?.[name]),
  ];
  return missing.length > 0 ? [{ code: 'account', message: `Key the ${missing.join(' and ')}.` }] : [];
}

function applyToCoupons(
  { account, batch }: Standards,
  coupons: Item[],
  bills: Pick<Applied, 'dueCents'>[],
  tenders: Item[],
): void {
  if (tenders.length === 0) {
    coupons.forEach((coupon, at) => {
      coupon.cents = coupon.keyed.cents ?? (batch.workType === 'coupons-only' ? (bills[at].dueCents[0] ?? null) : null);
      if (coupon.cents === null && batch.workType === 'coupons-only')
        coupon.holds.push({ code: 'amount', message: 'Key the amount paid.' });
    });
  } else if (tenders.every(({ cents }) => cents !== null)) {
    const paid = sumCents(tenders.map(({ cents }) => cents ?? 0));
    const shares = coupons.map(({ keyed }, at) => ({ keyedCents: keyed.cents, dueCents: bills[at].dueCents }));
    const { cents, balanced } = allocate(paid, shares);
    coupons.forEach((coupon, at) => {
      coupon.cents = cents[at];
    });
    // Whatever the account allows, more or less than was paid is never posted.
    if (sumCents(cents) !== paid || (!balanced && account.settings.balanceTransactions && batch.workType !== 'mixed')) {
      const expected = sumCents(shares.map(({ keyedCents, dueCents }) => keyedCents ?? dueCents[0] ?? 0));
      const message = `The checks come to ${dollars(paid)}, and the coupons to ${dollars(expected)}.`;
      (coupons.find(({ keyed }) => keyed.cents === undefined) ?? coupons[0]).holds.push({
        code: 'balance',
        message,
        advice: 'Key the amount to apply to this coupon.',
      });
    }
  }
}

function shapeHold({ workType }: Batch, coupons: Item[], tenders: Item[]): Hold[] {
  const message =
    coupons.length === 0 ? 'This check has no coupon.' : tenders.length === 0 && 'This coupon has no check.';
  const paired = workType === 'singles' || workType === 'multiples';
  return paired && message
    ? [
        {
          code: 'transaction',
          message,
          advice:
            'Insert the missing document, regroup, or keep it as it is. If no payment here has both, change the work type under Batch.',
          overriddenBy: 'operator',
        },
      ]
    : [];
}

/** Gives the items again with their values and holds worked out afresh. Their `kind` must be up to date. */
export async function assessTransaction(standards: Standards, given: Item[]): Promise<Item[]> {
  const { db, batch, account, profile } = standards;
  const cleared = {
    line: null,
    routing: null,
    account: null,
    serial: null,
    cents: null,
    payer: null,
    customerAccount: null,
    clearing: null,
  };
  const items = given
    .filter(({ status }) => status !== 'reading')
    .map(
      (item): Item => ({
        ...item,
        ...cleared,
        keyed: item.status === 'sent' ? { ...item.keyed, cents: item.cents ?? undefined } : item.keyed,
        holds: paperHolds(item, item.kind, batch.workType, profile.quality),
      }),
    );
  const [coupons, tenders] = [
    items.filter(({ kind }) => kind === 'coupon'),
    items.filter(({ kind }) => isTender(kind)),
  ];

  const bills = await Promise.all(coupons.map((coupon) => assessCoupon(standards, coupon)));
  const allDue =
    bills.length === 1 ? bills[0].dueCents : [sumCents(bills.map(({ dueCents }) => dueCents[0] ?? Number.NaN))];
  for (const item of items.filter(({ kind }) => kind === 'deposit-ticket')) assessMoney(standards, item, []);
  for (const item of tenders) {
    const own = coupons.length === 0 ? await billOf(standards, item.keyed.customerAccount ?? null) : null;
    assessMoney(standards, item, own?.dueCents ?? (tenders.length === 1 ? allDue : []));
    item.customerAccount = (own ?? bills[0]).customerAccount;
    if (own && !item.source.received)
      item.holds.push(
        ...keyedAccountHolds(standards, item),
        ...paymentRules(account.settings, { ...own, cents: item.cents }).map(ruleHold),
      );
  }
  if (coupons.length > 0) applyToCoupons(standards, coupons, bills, tenders);
  coupons.forEach((coupon, at) => {
    // It is the money that must wait, so a rule on a coupon holds its check.
    (tenders[0] ?? coupon).holds.push(
      ...paymentRules(account.settings, { ...bills[at], cents: coupon.cents }).map(ruleHold),
    );
  });
  if (items.length === given.length) (tenders[0] ?? coupons[0])?.holds.push(...shapeHold(batch, coupons, tenders));

  // What has gone to the bank counts in its transaction, but is never judged again.
  const unsent = items.filter(({ status }) => status !== 'sent');
  for (const item of unsent) {
    item.holds.unshift(...(await duplicateHolds(db, item, standards.duplicatesSince)));
    if (isPayment(item.kind) && !item.holds.some(({ code }) => ['image', 'micr', 'amount'].includes(code))) {
      const { clearing, problems } = await decideClearing(standards.clearing, batch, account, item);
      item.clearing = clearing;
      item.holds.push(
        ...problems.map(
          (message): Hold => ({ code: 'bank', message, advice: 'Correct it, deposit the paper instead, or void it.' }),
        ),
      );
    }
    const overridden = (hold: Hold) =>
      hold.overriddenBy &&
      item.keyed.overrides?.some(({ code, message }) => code === hold.code && message === hold.message);
    item.holds = item.holds.filter((hold) => !overridden(hold));
    item.status = item.holds.length > 0 ? 'held' : 'ready';
  }
  return unsent;
}
