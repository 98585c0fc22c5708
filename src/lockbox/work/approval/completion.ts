// What becomes of items, their applications and their batch as they leave.

import { idsOf } from '../../../domain/keys.ts';
import { isPayment } from '../../../domain/reading/reading.ts';
import type { Database } from '../../../store/schema.ts';
import type { Change } from '../../core/index.ts';
import { commitPayments } from '../../records/applications/index.ts';
import { loadBatch, moveBatch } from '../../records/batches/index.ts';
import { markSent } from '../../records/items/index.ts';
import { getAccount } from '../../settings/accounts/index.ts';

/** A branch's payments are for the central site to post. */
export async function markLeft(db: Database, itemIds: number[], toCentre: boolean): Promise<void> {
  await markSent(db, itemIds);
  await commitPayments(db, itemIds, toCentre ? 'unposted' : 'due');
}

/** Completes an approved batch once none of its checks is left to send. It can then be posted. */
export async function completeIfDone({ db, note }: Change, batchId: number): Promise<void> {
  const ready = await db
    .selectFrom('items')
    .select(['id', 'kind'])
    .where('batchId', '=', batchId)
    .where('status', '=', 'ready')
    .execute();
  const { centreId } = await getAccount(db, (await loadBatch(db, batchId)).accountId);
  // A branch sends its coupons too.
  if (ready.some(({ kind }) => isPayment(kind) || centreId)) return;
  await markLeft(db, idsOf(ready), false);
  await moveBatch(db, 'complete', batchId, { notice: null });
  await db.deleteFrom('undoSteps').where('batchId', '=', batchId).execute();
  note({ batchId, detail: 'The batch is complete.' });
}
