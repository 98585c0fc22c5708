// Judges batches again by the rules as they now are. An approval that no longer holds is withdrawn.

import { type Change, type Context, upkeep } from '../../core/index.ts';
import { settle } from '../../judging/settling/index.ts';
import { loadBatch, unsentBatches, updateBatch, withdrawApproval } from '../../records/batches/index.ts';
import { getAccount } from '../../settings/accounts/index.ts';
import { depositObstacle, loadTotals } from './totals.ts';

export async function judgeAgain(inner: Change, batchId: number): Promise<void> {
  const { db } = inner;
  await settle(inner, batchId, 'all');
  const batch = await loadBatch(db, batchId);
  if (batch.unjudged) await updateBatch(db, batchId, { unjudged: 0 });
  if (batch.state !== 'approved') return;
  const totals = await loadTotals(db, batch);
  const obstacle = depositObstacle((await getAccount(db, batch.accountId)).settings, totals, totals);
  if (obstacle) await withdrawApproval(inner, batch, `a rule changed. ${obstacle.slice(0, -1)}`);
}

/** Each batch that has not been judged since a rule changed, one to a transaction. */
export async function judgeUnjudged(context: Context): Promise<void> {
  for (const { id, unjudged } of await unsentBatches(context.db))
    if (unjudged) await upkeep(context, 'batch.judge', (inner) => judgeAgain(inner, id));
}
