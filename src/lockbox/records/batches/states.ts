// A batch's legal moves, and every other change to one.

import type { Insertable, Updateable } from 'kysely';
import type { BatchState } from '../../../domain/workflow/batches.ts';
import type { Database, Tables } from '../../../store/schema.ts';
import { type Change, destinationOf, type Moves, requireMoved } from '../../core/index.ts';
import type { Batch } from './batch.ts';

export const BATCH_MOVES = {
  approve: { from: ['open'], to: ['approved'] },
  withdrawApproval: { from: ['approved'], to: ['open'] },
  complete: { from: ['approved'], to: ['sent'] },
  reopen: { from: ['open', 'approved', 'sent'], to: ['open'] },
  cancel: { from: ['open'], to: ['cancelled'] },
} as const satisfies Moves<BatchState>;

type BatchValues = Omit<Updateable<Tables['batches']>, 'id' | 'state'>;

export async function moveBatch(
  db: Database,
  name: keyof typeof BATCH_MOVES,
  batchId: number,
  values: BatchValues = {},
): Promise<void> {
  const state = destinationOf<BatchState>(BATCH_MOVES, name);
  const { numUpdatedRows } = await db
    .updateTable('batches')
    .set({ ...values, state, ...(state === 'open' && { approvedBy: null }) })
    .where('id', '=', batchId)
    .where('state', 'in', BATCH_MOVES[name].from)
    .executeTakeFirstOrThrow();
  requireMoved(name, 'batch', [batchId], numUpdatedRows);
}

export async function addBatch(
  db: Database,
  values: Omit<Insertable<Tables['batches']>, 'id' | 'state'>,
): Promise<Batch> {
  const batch = await db
    .insertInto('batches')
    .values({ ...values, state: 'open' })
    .returningAll()
    .executeTakeFirstOrThrow();
  if (batch.siteId)
    await db.insertInto('branchBatches').values({ batchId: batch.id, siteId: batch.siteId, changedAt: 0 }).execute();
  return batch;
}

/** Changes anything but its state and its approval. */
export async function updateBatch(
  db: Database,
  batchId: number,
  values: Omit<BatchValues, 'approvedBy'>,
): Promise<void> {
  await db.updateTable('batches').set(values).where('id', '=', batchId).execute();
}

export async function markUnjudged(db: Database): Promise<void> {
  await db.updateTable('batches').set({ unjudged: 1 }).where('state', 'in', ['open', 'approved']).execute();
}

/** Does nothing to a batch that is not approved. */
export async function withdrawApproval({ db, note }: Change, batch: Batch, because: string): Promise<void> {
  if (batch.state !== 'approved') return;
  await moveBatch(db, 'withdrawApproval', batch.id);
  note({ batchId: batch.id, detail: `The approval by ${batch.approvedBy} is withdrawn, because ${because}.` });
}
