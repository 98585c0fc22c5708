// Posting files. A payment is marked in the transaction that stores its file, so each posts once.
import { z } from 'zod';
import { dollars, sumCents } from '../../domain/money/money.ts';
import { isTender } from '../../domain/workflow/items.ts';
import { type ListedBatch, writeAllItems } from '../../formats/posting/all-items.ts';
import { writePayments } from '../../formats/posting/rows.ts';
import { nextNumber } from '../../store/counters.ts';
import type { Database } from '../../store/schema.ts';
import type { Batch } from '../batches/batch.ts';
import { byId, id, nothing } from '../inputs.ts';
import { action, type Context, type Download, operation, SUPERVISORS } from '../operation.ts';
import { found, Refusal } from '../refusal.ts';
import { type Item, unpack } from '../review/item.ts';
import { micrOf } from '../review/values.ts';
import { customerIdsFor, getCustomer, requireCustomer } from '../set-up/customers.ts';
import { today } from '../set-up/organisation.ts';
import { countExtras, extrasFor } from './extras.ts';
import { paymentsIn } from './payments.ts';

/** A file takes whole batches up to about this many documents. The next file takes the rest. */
const MOST_ITEMS = 10_000;
const EXTENSIONS = { csv: 'csv', xlsx: 'xlsx', fixed: 'txt', xml: 'zip' };

const unposted = (db: Database, customerId: number) =>
  db
    .selectFrom('batches')
    .innerJoin('accounts', 'accounts.id', 'batches.accountId')
    .innerJoin('items', 'items.batchId', 'batches.id')
    .where('items.postingId', 'is', null)
    .where('items.status', '=', 'sent')
    .where('customerId', '=', customerId)
    // The central site posts a branch's payments.
    .where('centreId', 'is', null)
    .where('batches.state', '=', 'sent');

async function listed(db: Database, batch: Batch, items: Item[]): Promise<ListedBatch> {
  const withStubs = new Set(items.filter(({ kind }) => kind === 'coupon').map(({ transactionId }) => transactionId));
  const entries = [];
  for (const item of items.filter(({ kind }) => kind === 'coupon' || isTender(kind))) {
    const images = await db.selectFrom('images').select(['side', 'tiff']).where('itemId', '=', item.id).execute();
    const stub = item.kind === 'coupon';
    entries.push({
      sequence: item.id,
      stub,
      travellers: item.kind === 'travellers-check',
      line: stub ? (item.line ?? '') : micrOf(item).text,
      keyedAccount: withStubs.has(item.transactionId) && !item.keyed.customerAccount ? null : item.customerAccount,
      cents: item.cents ?? 0,
      ...Object.fromEntries(images.map(({ side, tiff }) => [side, tiff])),
    });
  }
  return {
    number: batch.id,
    date: batch.businessDate,
    workType: batch.workType,
    lockbox: batch.lockbox,
    items: entries,
  };
}

export const makePosting = action(
  'posting.make',
  SUPERVISORS,
  z.object({ customerId: id }),
  async (change, { customerId }) => {
    const { db, user, clock, note } = change;
    const { name: customer, posting: layout, workSource } = await requireCustomer(change, customerId);
    const work: { batch: Batch; items: Item[] }[] = [];
    for (const batch of await unposted(db, customerId)
      .selectAll('batches')
      .distinct()
      .orderBy('batches.id')
      .execute()) {
      if (sumCents(work.map(({ items }) => items.length)) >= MOST_ITEMS) break;
      work.push({
        batch,
        items: (
          await unposted(db, customerId)
            .selectAll('items')
            .where('batchId', '=', batch.id)
            .orderBy('position')
            .execute()
        ).map(unpack),
      });
    }
    const extras = await extrasFor(db, customerId, new Set(work.flatMap(({ items }) => items.map((item) => item.id))));
    if (work.length + extras.payments.length === 0)
      throw new Refusal(`${customer} has no payments waiting to be posted.`);
    const payments = (await Promise.all(work.map(({ batch, items }) => paymentsIn(db, batch, items))))
      .flat()
      .concat(extras.payments);
    const stem = `posting-${(await today(change)).replaceAll('-', '')}-${String(await nextNumber(db, 'posting')).padStart(5, '0')}`;
    const bytes =
      layout.format === 'xml'
        ? writeAllItems(
            stem,
            workSource,
            await Promise.all(work.map(({ batch, items }) => listed(db, batch, items))),
            extras.payments,
          )
        : await writePayments(payments, layout);
    const facts = {
      name: `${stem}.${EXTENSIONS[layout.format]}`,
      count: payments.length,
      cents: sumCents(payments.map(({ cents }) => cents)),
    };
    const posting = await db
      .insertInto('postings')
      .values({ ...facts, customerId, bytes, madeAt: clock().toISOString(), madeBy: user.name })
      .returning('id')
      .executeTakeFirstOrThrow();
    for (const { batch, items } of work) {
      await db
        .updateTable('items')
        .set({ postingId: posting.id })
        .where(
          'id',
          'in',
          items.map((item) => item.id),
        )
        .execute();
      note({
        batchId: batch.id,
        detail: `Posted in ${facts.name}, which has ${facts.count} payments, ${dollars(facts.cents)}.`,
      });
    }
    await extras.mark(posting.id);
    if (extras.payments.length > 0)
      note({ detail: `${facts.name} has ${extras.payments.length} reversals and payments from abroad.` });
    return { ...posting, ...facts };
  },
);

export async function waitingToPost(context: Context) {
  const { db } = context;
  return Promise.all(
    (await customerIdsFor(context)).map(async (customerId) => {
      const { batches } = await unposted(db, customerId)
        .select((row) => row.fn.count<number>('batches.id').distinct().as('batches'))
        .executeTakeFirstOrThrow();
      const { name, posting } = await getCustomer(db, customerId);
      return { id: customerId, name, format: posting.format, batches, extras: await countExtras(db, customerId) };
    }),
  );
}

export const listPostings = operation(SUPERVISORS, nothing, async (context) => {
  const customers = await waitingToPost(context);
  const files = await context.db
    .selectFrom('postings')
    .select(['id', 'customerId', 'name', 'madeAt', 'madeBy', 'count', 'cents'])
    .where('customerId', 'in', [0, ...customers.map((each) => each.id)])
    .orderBy('id', 'desc')
    .limit(100)
    .execute();
  return { customers, files };
});

/** The same bytes every time. */
export const downloadPosting = operation(SUPERVISORS, byId, async (context, { id: postingId }): Promise<Download> => {
  const posting = found(
    await context.db.selectFrom('postings').selectAll().where('id', '=', postingId).executeTakeFirst(),
    'posting file',
  );
  await requireCustomer(context, posting.customerId);
  if (posting.bytes.length === 0 && posting.count > 0)
    throw new Refusal(`${posting.name} is past its retention period, and has been deleted.`);
  return { fileName: posting.name, type: 'application/octet-stream', content: posting.bytes };
});
