// Works out, as rows, where version 1 applied each payment. What it posted stands, even where that was not what it
// deposited: the difference becomes a discrepancy, which the doctor lists and no file posts.

import { type Kysely, sql } from 'kysely';
import { insertRows, rowsOf } from './notation.ts';

const CHECKS = ['check', 'money-order', 'travellers-check'];
const TENDERS = [...CHECKS, 'gift-certificate'];

interface OldBatch {
  id: number;
  workType: string;
  customerId: number;
}

interface OldItem {
  id: number;
  kind: string;
  status: string;
  transactionId: number;
  cents: number;
  customerAccount: string | null;
  postingId: number | null;
  postedTo: number | null;
  /** Its batch has gone to a central site. */
  shipped: number;
}

interface NewRow {
  kind: string;
  state: string;
  customerId: number;
  tenderId: number;
  documentId: number;
  customerAccount: string | null;
  cents: number;
  evidence: string;
  postingId: number | null;
}

function stateOf({ postingId, status, shipped }: OldItem): string {
  if (postingId) return 'posted';
  if (status !== 'sent') return 'proposed';
  return shipped ? 'unposted' : 'due';
}

/** `members` were one transaction, and were posted in one file or in none. The first check paid the first coupons. */
function rowsFor(batch: OldBatch, members: OldItem[]): NewRow[] {
  const coupons = members.filter(({ kind }) => kind === 'coupon');
  const tenders = members.filter(({ kind }) => TENDERS.includes(kind));
  const wasPosted = members[0].postingId !== null;
  const rows: NewRow[] = [];
  const add = (tender: OldItem, document: OldItem, cents: number, more: Partial<NewRow> = {}) =>
    rows.push({
      kind: 'payment',
      state: stateOf(tender),
      customerId: tender.postedTo ?? batch.customerId,
      tenderId: tender.id,
      documentId: document.id,
      customerAccount: document.customerAccount,
      cents,
      evidence: document.kind === 'coupon' ? 'coupon' : document.customerAccount ? 'keyed' : 'none',
      postingId: tender.postingId,
      ...more,
    });
  const unapplied = { customerAccount: null, evidence: 'none' };
  const discrepancy = { ...unapplied, kind: 'discrepancy', state: 'unposted', postingId: null };

  const owed = new Map(coupons.map((coupon) => [coupon, coupon.cents]));
  for (const tender of tenders) {
    let left = tender.cents;
    for (const [coupon, wanted] of owed) {
      const cents = Math.min(left, wanted);
      if (cents > 0) add(tender, coupon, cents);
      owed.set(coupon, wanted - cents);
      left -= cents;
    }
    if (left === 0) continue;
    if (coupons.length === 0) add(tender, tender, left);
    else add(tender, tender, left, wasPosted ? discrepancy : unapplied);
  }
  for (const [coupon, left] of owed) {
    const paysItself = batch.workType === 'coupons-only' && tenders.length === 0;
    const cents = paysItself || wasPosted ? left : 0;
    if (cents > 0 || !rows.some(({ documentId }) => documentId === coupon.id)) add(coupon, coupon, cents);
    if (cents > 0 && !paysItself) add(coupon, coupon, -cents, discrepancy);
  }
  return rows;
}

/** A coupon now counts as deposited from when its check leaves, and not only from when its batch is complete. */
async function markCouponsSent(db: Kysely<unknown>): Promise<void> {
  await sql`update items set status = 'sent' where status = 'ready' and kind not in (${sql.join(CHECKS)}) and exists (
    select 1 from items as own where own."batchId" = items."batchId" and own."transactionId" = items."transactionId"
      and own.status = 'sent' and own.kind in (${sql.join(CHECKS)}))`.execute(db);
}

async function addPayments(db: Kysely<unknown>): Promise<void> {
  const batches = await rowsOf<OldBatch>(
    db,
    sql`select batches.id, "workType", "customerId" from batches join accounts on accounts.id = "accountId" order by batches.id`,
  );
  for (const batch of batches) {
    const items = await rowsOf<OldItem>(
      db,
      sql`select items.id, kind, status, "transactionId", coalesce(items.cents, 0) as cents, "customerAccount",
        "postingId", postings."customerId" as "postedTo", case when "centreId" is null then 0 else 1 end as shipped
      from items join accounts on accounts.id = "accountId" left join postings on postings.id = "postingId"
      where "batchId" = ${batch.id} and status in ('held', 'ready', 'sent') order by position, items.id`,
    );
    const groups = Map.groupBy(items, ({ transactionId, postingId }) => `${transactionId} ${postingId}`);
    await insertRows(
      db,
      'applications',
      [...groups.values()].flatMap((members) => rowsFor(batch, members)),
    );
  }
}

async function addChargebacks(db: Kysely<unknown>): Promise<void> {
  const columns = sql`kind, state, "customerId", "tenderId", "documentId", "customerAccount", cents, evidence, "returnId", "postingId"`;
  await sql`insert into applications (${columns})
    select case when paid.kind = 'payment' then 'chargeback' else paid.kind end,
      case when paid.state = 'unposted' then 'unposted' when returns."postingId" is null then 'due' else 'posted' end,
      "customerId", "tenderId", "documentId", "customerAccount", -paid.cents, evidence, returns.id, returns."postingId"
    from returns join applications as paid on "tenderId" = "itemId"
    where "presentmentId" is not null and (returns.state in ('charged-back', 'sent-back') or returns."postingId" is not null)
    order by returns.id, paid.id`.execute(db);
  // A return whose file was rejected waits for a decision again, though its chargeback has been posted.
  const reopened = sql`state = 'posted' and "returnId" in (select id from returns where state not in ('charged-back', 'sent-back'))`;
  await sql`insert into applications (${columns})
    select 'reversal', 'due', "customerId", "tenderId", "documentId", "customerAccount", -cents, evidence, "returnId", null
    from applications where ${reopened}`.execute(db);
  await sql`update applications set state = 'reversed' where ${reopened}`.execute(db);
}

/** Each was the negative of a row that had been posted, in a file that is no longer known. */
async function addReversals(db: Kysely<unknown>): Promise<void> {
  const reversals = await rowsOf<{ customerId: number; payments: string; postingId: number | null }>(
    db,
    sql`select * from reversals order by id`,
  );
  for (const { customerId, payments, postingId } of reversals) {
    for (const payment of JSON.parse(payments) as { sequence: string; customerAccount: string; cents: number }[]) {
      const itemId = Number(payment.sequence);
      const customerAccount = payment.customerAccount || null;
      const both = {
        customerId,
        tenderId: itemId,
        documentId: itemId,
        customerAccount,
        evidence: customerAccount ? 'coupon' : 'none',
      };
      await insertRows(db, 'applications', [
        { ...both, kind: 'payment', state: 'reversed', cents: -payment.cents, postingId: null, particulars: null },
        {
          ...both,
          kind: 'reversal',
          state: postingId ? 'posted' : 'due',
          cents: payment.cents,
          postingId,
          particulars: JSON.stringify(payment),
        },
      ]);
    }
  }
}

export async function reconstructApplications(db: Kysely<unknown>): Promise<void> {
  await markCouponsSent(db);
  await addPayments(db);
  await addChargebacks(db);
  await addReversals(db);
}
