// Posting files. A payment is marked in the transaction that stores its file, so each posts once.

import { z } from 'zod';
import type { IsoDate } from '../../../domain/calendar.ts';
import { keysOf } from '../../../domain/keys.ts';
import { dollars, sumCents } from '../../../domain/money/money.ts';
import { POSTING_FORMATS } from '../../../domain/workflow/posting.ts';
import { type ListedBatch, writeAllItems } from '../../../formats/posting/all-items.ts';
import { type Payment, writePayments } from '../../../formats/posting/rows.ts';
import { inChunks } from '../../../store/insert.ts';
import type { Database } from '../../../store/schema.ts';
import {
  byId,
  change,
  type Download,
  found,
  id,
  inTurn,
  longWork,
  nothing,
  operation,
  Refusal,
  SUPERVISORS,
} from '../../core/index.ts';
import { describeFault, markPosted, postingRowsFor, provePostings } from '../../records/applications/index.ts';
import { type Drafting, deleteContent, keepContent, readContent, withDrafts } from '../../records/files/index.ts';
import { exchangeImagesOf } from '../../records/items/index.ts';
import { type Customer, requireCustomer } from '../../settings/accounts/index.ts';
import { today } from '../../settings/organisation/index.ts';
import { doubtedPostings } from './after-restore.ts';
import { listedBatch } from './all-items.ts';
import { markWirePosted, postingRowsOfWire } from './from-abroad.ts';
import { countDue, type Postable, postableFor, waitingToPost } from './waiting.ts';

const EXTENSIONS = { csv: 'csv', xlsx: 'xlsx', fixed: 'txt', xml: 'zip' };

/** Every item that the file touches must apply exactly what it paid. */
async function requireProof(db: Database, { name }: Customer, { payments, takenBack }: Postable): Promise<void> {
  const batchIds = new Set([...payments.keys(), ...takenBack.map(({ batchId }) => batchId)]);
  for (const some of inChunks([...batchIds])) {
    const fault = (await provePostings(db, some)).find(({ faultyItem }) => faultyItem !== null);
    if (fault)
      throw new Refusal(
        `The posting file would not agree with the deposits, so none was made. ${describeFault(fault, name)} Run the doctor.`,
      );
  }
}

async function writePosting(drafting: Drafting, customer: Customer, stem: string, postable: Postable) {
  const { db } = drafting;
  const payments: Payment[] = [];
  for (const rows of postable.payments.values()) payments.push(...(await postingRowsFor(db, rows)));
  const others: Payment[] = [];
  for (const row of postable.takenBack) others.push(...(await postingRowsFor(db, [row])));
  others.push(...postable.wires.flatMap(postingRowsOfWire));
  const all = payments.concat(others);

  const batches: ListedBatch[] = [];
  const isAllItems = customer.posting.format === 'xml';
  for (const [batchId, rows] of isAllItems ? postable.payments : []) batches.push(await listedBatch(db, batchId, rows));
  const content = isAllItems
    ? writeAllItems({ name: stem, workSource: customer.workSource, batches, others }, (sequence) =>
        exchangeImagesOf(db, sequence),
      )
    : [await writePayments(all, customer.posting)];
  return {
    contentId: await drafting.draft(content),
    count: all.length,
    cents: sumCents(all.map(({ cents }) => cents)),
    others: others.length,
  };
}

async function post(drafting: Drafting, customer: Customer) {
  const doubted = await doubtedPostings(drafting.db, customer.id);
  if (doubted.length > 0)
    throw new Refusal(
      `The data was restored from a backup, and ${dollars(sumCents(doubted.map(({ cents }) => cents)))} for ${customer.name} may have been posted since. Under Reports, say of each batch whether it was.`,
    );
  const postable = await postableFor(drafting.db, customer.id);
  const { payments, takenBack, wires } = postable;
  if (payments.size + takenBack.length + wires.length === 0)
    throw new Refusal(`${customer.name} has no payments waiting to be posted.`);
  await requireProof(drafting.db, customer, postable);

  const date = (await today(drafting)).replaceAll('-', '');
  const stem = `posting-${date}-${String(await drafting.take('posting')).padStart(5, '0')}`;
  const name = `${stem}.${EXTENSIONS[customer.posting.format]}`;
  const { contentId, count, cents, others } = await writePosting(drafting, customer, stem, postable);

  return change(drafting, 'posting.make', async ({ db, user, clock, note }) => {
    await keepContent(db, contentId);
    const { id: postingId } = await db
      .insertInto('postings')
      .values({
        name,
        count,
        cents,
        contentId,
        customerId: customer.id,
        itemized: 1,
        madeAt: clock().toISOString(),
        madeBy: user.name,
      })
      .returning('id')
      .executeTakeFirstOrThrow();
    await markPosted(db, [...payments.values(), takenBack].flat(), postingId);
    for (const wire of wires) await markWirePosted(db, wire, postingId);
    for (const batchId of payments.keys())
      note({ batchId, detail: `Posted in ${name}, which has ${count} payments, ${dollars(cents)}.` });
    if (others > 0) note({ detail: `${name} has ${others} reversals and payments from abroad.` });
    return { id: postingId, name, count, cents };
  });
}

const postFor = longWork(
  import.meta.url,
  ({ db }, customer: Customer) => countDue(db, customer.id),
  (context, customer) => inTurn(context, 'posting', () => withDrafts(context, (drafting) => post(drafting, customer))),
);

export const makePosting = operation(
  SUPERVISORS,
  z.object({ customerId: id, format: z.enum(keysOf(POSTING_FORMATS)).optional() }),
  async (context, { customerId, format }) => {
    const customer = await requireCustomer(context, customerId);
    return postFor(context, {
      ...customer,
      posting: { ...customer.posting, format: format ?? customer.posting.format },
    });
  },
);

/** Deletes the bytes of the posting files from before a date. */
export async function expirePostings(db: Database, before: IsoDate): Promise<void> {
  const old = await db
    .selectFrom('postings')
    .select(['id', 'contentId'])
    .where('madeAt', '<', before)
    .where('contentId', 'is not', null)
    .execute();
  for (const posting of old) {
    await db.updateTable('postings').set({ contentId: null }).where('id', '=', posting.id).execute();
    await deleteContent(db, posting.contentId);
  }
}

export const listPostings = operation(SUPERVISORS, nothing, async (context) => {
  const customers = await waitingToPost(context);
  const files = await context.db
    .selectFrom('postings')
    .select(['id', 'customerId', 'name', 'madeAt', 'madeBy', 'count', 'cents'])
    .where((row) => row('contentId', 'is not', null).or('name', 'like', 'posting-%'))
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
  if (posting.contentId === null) throw new Refusal(`${posting.name} is no longer kept.`);
  return {
    fileName: posting.name,
    type: 'application/octet-stream',
    content: readContent(context.db, posting.contentId),
  };
});
