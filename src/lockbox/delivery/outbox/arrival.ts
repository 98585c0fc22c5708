import type { Change } from '../../core/index.ts';
import type { StoredFile } from '../../records/files/index.ts';
import { reportDelivery } from '../exchange/index.ts';

/** Tells those who wait to hear that a file has reached its bank: its batches' branches, and any controlling site. */
export async function noteArrival(inner: Change, file: StoredFile): Promise<void> {
  const batches = await inner.db
    .selectFrom('presentments')
    .innerJoin('items', 'items.id', 'itemId')
    .select('batchId')
    .distinct()
    .where('fileId', '=', file.id)
    .execute();
  for (const { batchId } of batches) inner.note({ batchId, detail: `${file.name} has left.` });
  await reportDelivery(inner, file);
}
