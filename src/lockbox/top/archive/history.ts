import { ANYONE, byId, operation } from '../../core/index.ts';
import { applicationsOf } from '../../records/applications/index.ts';
import { getItem } from '../../records/items/index.ts';

/** All that has happened to an item: its own audit entries, its batch's approvals, its files and its posting. */
export const itemHistory = operation(ANYONE, byId, async (context, { id: itemId }) => {
  const { db } = context;
  const item = await getItem(context, itemId);
  const entries = db.selectFrom('audit').select(['id', 'at', 'actor', 'action', 'detail']);
  const own = await entries.where('itemId', '=', itemId).execute();
  const ofBatch = await entries
    .where('batchId', '=', item.batchId)
    .where('itemId', 'is', null)
    .where('id', '>', own[0]?.id ?? 0)
    .where('action', 'not like', 'scan.%')
    .execute();
  const files = await db
    .selectFrom('presentments')
    .innerJoin('files', 'files.id', 'fileId')
    .select(['files.id', 'name', 'method', 'state', 'test', 'sentAt', 'remark', 'trace', 'live'])
    .where('itemId', '=', itemId)
    .orderBy('presentments.id')
    .execute();
  const posting = await db
    .selectFrom('postings')
    .select(['name', 'madeAt'])
    .where('id', '=', (await applicationsOf(db, itemId)).find(({ postingId }) => postingId)?.postingId ?? 0)
    .executeTakeFirst();
  const others = await db
    .selectFrom('items')
    .select(['id', 'kind', 'cents'])
    .where('batchId', '=', item.batchId)
    .where('transactionId', '=', item.transactionId ?? 0)
    .where('id', '!=', itemId)
    .execute();
  const returns = await db
    .selectFrom('returns')
    .select(['id', 'kind', 'state', 'reason'])
    .where('itemId', '=', itemId)
    .orderBy('id')
    .execute();
  const numbers = await db.selectFrom('itemNumbers').select('number').distinct().where('itemId', '=', itemId).execute();
  return {
    returns,
    numbers: numbers.map(({ number }) => number),
    events: [...own, ...ofBatch].sort((a, b) => a.id - b.id),
    files,
    posting: posting ?? null,
    others,
  };
});
