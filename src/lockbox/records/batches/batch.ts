// Finding batches.

import type { Selectable } from 'kysely';
import type { Database, Tables } from '../../../store/schema.ts';
import { type Context, found, requireAccount } from '../../core/index.ts';

export type Batch = Selectable<Tables['batches']>;

export const loadBatch = async (db: Database, batchId: number): Promise<Batch> =>
  found(await db.selectFrom('batches').selectAll().where('id', '=', batchId).executeTakeFirst(), 'batch');

/** Those that are open or approved, oldest first. */
export const unsentBatches = (db: Database): Promise<Batch[]> =>
  db.selectFrom('batches').selectAll().where('state', 'in', ['open', 'approved']).orderBy('id').execute();

export async function getBatch(context: Context, batchId: number): Promise<Batch> {
  const batch = await loadBatch(context.db, batchId);
  requireAccount(context, batch.accountId);
  return batch;
}
