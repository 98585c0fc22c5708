// The rows of a posting file that are not deposits: checks that were charged back or taken back, and payments from abroad.
import { sumCents } from '../../domain/money/money.ts';
import { isTender } from '../../domain/workflow/items.ts';
import type { Payment } from '../../formats/posting/rows.ts';
import { fromJson, toJson } from '../../store/json.ts';
import type { Database } from '../../store/schema.ts';
import { unpack } from '../review/item.ts';
import { paymentsIn } from './payments.ts';

/** Each is marked with its posting file, so that it posts once. */
export interface Extras {
  payments: Payment[];
  mark(postingId: number): Promise<void>;
}

const chargebacks = (db: Database, customerId: number) =>
  db
    .selectFrom('returns')
    .innerJoin('items', 'items.id', 'returns.itemId')
    .innerJoin('accounts', 'accounts.id', 'items.accountId')
    .select(['returns.id', 'reason', 'receivedOn', 'items.id as itemId', 'batchId', 'transactionId', 'items.postingId'])
    .where('state', 'in', ['charged-back', 'sent-back'])
    .where('returns.postingId', 'is', null)
    .where('presentmentId', 'is not', null)
    .where('customerId', '=', customerId)
    .orderBy('returns.id')
    .execute();

const fromAbroad = (db: Database, customerId: number) =>
  db
    .selectFrom('gatewayItems')
    .select([
      'id',
      'customerAccount',
      'payer',
      'reference',
      'cents',
      'businessDate',
      'postingId',
      'returnedOn',
      'returnReason',
    ])
    .where('customerId', '=', customerId)
    .where((row) =>
      row.or([
        row('postingId', 'is', null),
        row.and([row('returnId', 'is not', null), row('reversalPostingId', 'is', null)]),
      ]),
    )
    .orderBy('id')
    .execute();

const takenBack = (db: Database, customerId: number) =>
  db
    .selectFrom('reversals')
    .select(['id', 'payments'])
    .where('postingId', 'is', null)
    .where('customerId', '=', customerId)
    .orderBy('id')
    .execute();

/** A rejected file's checks may yet be changed or voided. What was posted of their transactions is reversed, and posts again once it is settled. */
export async function unpost(db: Database, batchId: number, transactionIds: (number | null)[]): Promise<void> {
  const posted = await db
    .selectFrom('items')
    .selectAll()
    .where('batchId', '=', batchId)
    .where('transactionId', 'in', transactionIds)
    .where('postingId', 'is not', null)
    .orderBy('position')
    .execute();
  if (posted.length === 0) return;
  const batch = await db.selectFrom('batches').selectAll().where('id', '=', batchId).executeTakeFirstOrThrow();
  const { customerId } = await db
    .selectFrom('accounts')
    .select('customerId')
    .where('id', '=', batch.accountId)
    .executeTakeFirstOrThrow();
  const payments = (await paymentsIn(db, batch, posted.map(unpack))).map((paid) => ({
    ...paid,
    cents: -paid.cents,
    kind: 'Reversal: the bank rejected the file',
  }));
  await db
    .insertInto('reversals')
    .values({ customerId, payments: toJson<unknown>(payments) })
    .execute();
  await db
    .updateTable('items')
    .set({ postingId: null })
    .where(
      'id',
      'in',
      posted.map(({ id }) => id),
    )
    .execute();
}

export const countExtras = async (db: Database, customerId: number): Promise<number> =>
  (await chargebacks(db, customerId)).filter(({ postingId }) => postingId).length +
  (await takenBack(db, customerId)).length +
  (await fromAbroad(db, customerId)).length;

/** Where several checks paid several coupons, the first check is taken to have paid the first coupons. */
async function reversalOf(db: Database, back: Awaited<ReturnType<typeof chargebacks>>[number]): Promise<Payment[]> {
  const batch = await db.selectFrom('batches').selectAll().where('id', '=', back.batchId).executeTakeFirstOrThrow();
  const members = (
    await db
      .selectFrom('items')
      .selectAll()
      .where('batchId', '=', batch.id)
      .where('transactionId', '=', back.transactionId)
      .where('status', '=', 'sent')
      .orderBy('position')
      .execute()
  ).map(unpack);
  const tenders = members.filter(({ kind }) => isTender(kind));
  const at = tenders.findIndex(({ id }) => id === back.itemId);
  const { payer, serial, routing, account, cents } = tenders[at];
  const start = sumCents(tenders.slice(0, at).map((tender) => tender.cents ?? 0));
  const check = { payer: payer ?? '', serial: serial ?? '', routing: routing ?? '', bankAccount: account ?? '' };
  let reached = 0;
  return (await paymentsIn(db, batch, members)).flatMap((paid) => {
    reached += paid.cents;
    const share = Math.min(reached, start + (cents ?? 0)) - Math.max(reached - paid.cents, start);
    return share > 0
      ? [{ ...paid, ...check, cents: -share, date: back.receivedOn, kind: `Chargeback: ${back.reason}` }]
      : [];
  });
}

/** `posting` is the items in this same file. A chargeback waits until its payment is posted. */
export async function extrasFor(db: Database, customerId: number, posting: Set<number>): Promise<Extras> {
  const backs = (await chargebacks(db, customerId)).filter(({ itemId, postingId }) => postingId || posting.has(itemId));
  const wires = await fromAbroad(db, customerId);
  const reversals = await takenBack(db, customerId);
  const payments = reversals.flatMap((reversal) => fromJson(reversal.payments) as Payment[]);
  for (const back of backs) payments.push(...(await reversalOf(db, back)));
  for (const { customerAccount, payer, reference, cents, businessDate, postingId, returnedOn, returnReason } of wires) {
    const paperless = { serial: '', routing: '', bankAccount: '', batch: '', lockbox: '', scanline: '', fields: {} };
    const paid = {
      ...paperless,
      customerAccount: customerAccount ?? '',
      payer,
      sequence: reference ?? '',
      cents: cents ?? 0,
      date: businessDate,
      kind: 'Payment from abroad',
    };
    if (!postingId) payments.push(paid);
    if (returnedOn) payments.push({ ...paid, cents: -paid.cents, date: returnedOn, kind: `Returned: ${returnReason}` });
  }
  return {
    payments,
    async mark(postingId) {
      for (const { id } of backs) await db.updateTable('returns').set({ postingId }).where('id', '=', id).execute();
      for (const { id } of reversals)
        await db.updateTable('reversals').set({ postingId }).where('id', '=', id).execute();
      for (const wire of wires)
        await db
          .updateTable('gatewayItems')
          .set({ postingId: wire.postingId ?? postingId, reversalPostingId: wire.returnedOn ? postingId : null })
          .where('id', '=', wire.id)
          .execute();
    },
  };
}
