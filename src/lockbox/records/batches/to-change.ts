// The rule that every change to a batch obeys.

import { type Change, Refusal } from '../../core/index.ts';
import { type Batch, getBatch } from './batch.ts';
import { withdrawApproval } from './states.ts';

/**
 * The batch, about to be changed. Any approval is withdrawn, and the user is counted among those who worked on it.
 * A supervisor's ruling on a held item is oversight, not work, so it does not bar them from approving.
 */
export async function batchToChange(
  change: Change,
  batchId: number,
  as: 'work' | 'oversight' = 'work',
): Promise<Batch> {
  const { db, user } = change;
  const batch = await getBatch(change, batchId);
  if (batch.state === 'sent' || batch.state === 'cancelled') {
    throw new Refusal(
      `Batch ${batch.id} is ${batch.state === 'sent' ? 'completed' : 'cancelled'}, so it cannot be changed.`,
    );
  }
  await withdrawApproval(change, batch, 'the batch changed');
  if (user.id !== null && as === 'work') {
    await db
      .insertInto('batchWorkers')
      .values({ batchId, userId: user.id })
      .onConflict((conflict) => conflict.doNothing())
      .execute();
  }
  return { ...batch, state: 'open', approvedBy: null };
}
