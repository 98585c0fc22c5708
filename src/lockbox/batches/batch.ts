// Finding a batch, and the rule that every change to one obeys.
import type { Selectable } from 'kysely';
import { isPayment } from '../../domain/reading/reading.ts';
import type { Tables } from '../../store/schema.ts';
import { type Change, type Context, requireAccount } from '../operation.ts';
import { found, Refusal } from '../refusal.ts';

export type Batch = Selectable<Tables['batches']>;

export async function getBatch(context: Context, batchId: number): Promise<Batch> {
  const batch = found(
    await context.db.selectFrom('batches').selectAll().where('id', '=', batchId).executeTakeFirst(),
    'batch',
  );
  requireAccount(context, batch.accountId);
  return batch;
}

/**
 * The batch, about to be changed. Any approval is withdrawn, and the user is counted among those who worked on it.
 * A supervisor's ruling on a held item is oversight, not work, so it does not bar them from approving.
 */
export async function batchToChange(
  change: Change,
  batchId: number,
  as: 'work' | 'oversight' = 'work',
): Promise<Batch> {
  const { db, user, note } = change;
  const batch = await getBatch(change, batchId);
  if (batch.state === 'sent' || batch.state === 'cancelled') {
    throw new Refusal(
      `Batch ${batch.id} is ${batch.state === 'sent' ? 'completed' : 'cancelled'}, so it cannot be changed.`,
    );
  }
  if (batch.state === 'approved') {
    await db.updateTable('batches').set({ state: 'open', approvedBy: null }).where('id', '=', batchId).execute();
    note({ batchId, detail: `The approval by ${batch.approvedBy} is withdrawn, because the batch changed.` });
  }
  if (user.id !== null && as === 'work') {
    await db
      .insertInto('batchWorkers')
      .values({ batchId, userId: user.id })
      .onConflict((conflict) => conflict.doNothing())
      .execute();
  }
  return { ...batch, state: 'open', approvedBy: null };
}

/** Completes an approved batch once none of its checks is left to send. It can then be posted. */
export async function completeIfDone({ db, note }: Change, batchId: number): Promise<void> {
  const ready = await db
    .selectFrom('items')
    .select('kind')
    .where('batchId', '=', batchId)
    .where('status', '=', 'ready')
    .execute();
  const { centreId } = await db
    .selectFrom('batches')
    .innerJoin('accounts', 'accounts.id', 'accountId')
    .select('centreId')
    .where('batches.id', '=', batchId)
    .executeTakeFirstOrThrow();
  // A branch sends its coupons too.
  if (ready.some(({ kind }) => isPayment(kind) || centreId)) return;
  await db
    .updateTable('items')
    .set({ status: 'sent' })
    .where('batchId', '=', batchId)
    .where('status', '=', 'ready')
    .execute();
  await db.updateTable('batches').set({ state: 'sent', notice: null }).where('id', '=', batchId).execute();
  await db.deleteFrom('undoSteps').where('batchId', '=', batchId).execute();
  note({ batchId, detail: 'The batch is complete.' });
}
