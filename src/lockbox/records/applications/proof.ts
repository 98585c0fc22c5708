// Proves that what is posted is what was deposited, less what was charged back, plus tender that is not deposited.
// One side comes from the items alone, and the other from the applications.

import { sql } from 'kysely';
import type { IsoDate } from '../../../domain/calendar.ts';
import { type Cents, dollars } from '../../../domain/money/money.ts';
import { TENDER_KINDS } from '../../../domain/workflow/items.ts';
import type { Database } from '../../../store/schema.ts';

export interface PostingProof {
  customerId: number;
  date: IsoDate;
  /** Deposited and not charged back, or paid without a deposit. */
  paidCents: Cents;
  /** Posted, waiting to be, or left for a central site to post. */
  appliedCents: Cents;
  /** What version 1 deposited and did not post. It is negative where that posted too much. */
  discrepancyCents: Cents;
  /** The first item whose own two sides differ. */
  faultyItem: number | null;
}

const isTenderIn = (table: string) =>
  sql`${sql.ref(`${table}.kind`)} in (${sql.join(TENDER_KINDS.map((kind) => sql.lit(kind)))})`;

/** A branch hears of a chargeback, but the central site posts it. */
const PAID = sql`case
  when status <> 'sent' or fate = 'tested' then 0
  when fate in ('charged-back', 'sent-back') and "outcomeState" is null then 0
  when ${isTenderIn('items')} then coalesce(items.cents, 0)
  when items.kind = 'coupon' and "workType" = 'coupons-only' and not exists (
    select 1 from items as other where other."batchId" = items."batchId"
      and other."transactionId" = items."transactionId" and ${isTenderIn('other')}) then coalesce(items.cents, 0)
  else 0 end`;

/** For each customer and business date, in every batch or in those given. */
export async function provePostings(db: Database, batchIds?: number[]): Promise<PostingProof[]> {
  const scope = batchIds ? sql`where "batchId" in (${sql.join([0, ...batchIds])})` : sql``;
  const sumOf = (condition: unknown) => sql`coalesce(sum(case when ${condition} then applications.cents end), 0)`;
  const { rows } = await sql<PostingProof>`
    select "customerId", date, sum(paid) as "paidCents", sum(applied) as "appliedCents", sum(discrepancy) as "discrepancyCents",
      min(case when paid <> applied + discrepancy then id end) as "faultyItem"
    from (
      select items.id, items."businessDate" as date, ${PAID} as paid,
        coalesce(max(applications."customerId"), accounts."customerId") as "customerId",
        ${sumOf(sql`applications.state <> 'proposed' and applications.kind <> 'discrepancy'`)} as applied,
        ${sumOf(sql`applications.kind = 'discrepancy'`)} as discrepancy
      from items
      join batches on batches.id = "batchId"
      join accounts on accounts.id = items."accountId"
      left join applications on "tenderId" = items.id
      ${scope}
      group by items.id, batches.id, accounts.id) as each_item
    group by "customerId", date order by date, "customerId"`.execute(db);
  return rows;
}

export function describeFault({ date, paidCents, appliedCents, faultyItem }: PostingProof, customer: string): string {
  return `${customer}, ${date}: ${dollars(paidCents)} was paid and ${dollars(appliedCents)} is applied. Item ${faultyItem} is the first that differs.`;
}
