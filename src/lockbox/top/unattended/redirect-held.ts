// What an earlier run left waiting goes where this run says, and never where that one did.

import { type Change, type Context, Refusal, upkeep } from '../../core/index.ts';
import { settle } from '../../judging/settling/index.ts';
import { type Batch, batchToChange, getBatch, moveBatch, updateBatch } from '../../records/batches/index.ts';
import { itemRows } from '../../records/items/index.ts';
import { moveEnvelopes } from '../../work/approval/index.ts';
import { type Destination, openRunBatch } from './take-in.ts';

/** Gives the batch that the items are then in. Only their own envelopes move, so that other work keeps its account and its bank. */
async function moveTo(inner: Change, batch: Batch, itemIds: number[], destination: Destination): Promise<number> {
  const rows = await itemRows(inner.db, batch.id);
  const envelopes = new Set(rows.filter(({ id }) => itemIds.includes(id)).map(({ transactionId }) => transactionId));
  const moving = rows.filter(({ transactionId }) => envelopes.has(transactionId));
  const deposited = moving.find(({ status }) => status === 'sent');
  if (deposited)
    throw new Refusal(
      `Part of the envelope of ${deposited.name} has been deposited, so the rest cannot go to another account or bank. Nothing was sent.`,
    );

  await batchToChange(inner, batch.id);
  const next = await openRunBatch(inner, { workType: batch.workType, ...destination });
  await moveEnvelopes(inner, rows, moving, next);
  if (batch.notice) await updateBatch(inner.db, next.id, { notice: batch.notice, noticeKind: batch.noticeKind });
  const isEmptied = rows.every((row) => row.status === 'void' || moving.includes(row));
  if (isEmptied) await moveBatch(inner.db, 'cancel', batch.id);
  else await settle(inner, batch.id, 'all');
  return next.id;
}

/** Gives the batch in which this run's `itemIds` are to be released. */
export function aimBatch(
  context: Context,
  batchId: number,
  itemIds: number[],
  destination: Destination,
): Promise<number> {
  return upkeep(context, 'batch.amend', async (inner) => {
    const batch = await getBatch(inner, batchId);
    if (batch.state === 'sent' || batch.state === 'cancelled') return batchId;
    if (batch.accountId !== destination.accountId || batch.profileId !== destination.profileId)
      return moveTo(inner, batch, itemIds, destination);
    if (batch.state === 'open')
      await updateBatch(inner.db, batchId, { workType: destination.workType, convert: destination.convert ? 1 : 0 });
    return batchId;
  });
}
