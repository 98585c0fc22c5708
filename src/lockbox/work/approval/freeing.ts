// Brings checks that were never deposited back to their batches.

import { idsOf } from '../../../domain/keys.ts';
import { isPayment } from '../../../domain/reading/reading.ts';
import type { NoticeKind } from '../../../domain/workflow/batches.ts';
import { inChunks } from '../../../store/insert.ts';
import type { Database } from '../../../store/schema.ts';
import type { Change } from '../../core/index.ts';
import { settle } from '../../judging/settling/index.ts';
import { withdrawPayments } from '../../records/applications/index.ts';
import { moveBatch } from '../../records/batches/index.ts';
import { rejectPresentments } from '../../records/files/index.ts';
import { type ItemRow, itemRows, markTakenBack } from '../../records/items/index.ts';

export interface Freeing {
  notice: string;
  noticeKind: NoticeKind;
}

/** An envelope's other paper comes back too, unless one of its checks is still with a bank. */
function comingBack(sent: ItemRow[], checkIds: Set<number>): ItemRow[] {
  return [...Map.groupBy(sent, ({ transactionId }) => transactionId).values()].flatMap((members) => {
    const checks = members.filter(({ kind }) => isPayment(kind));
    const coming = checks.filter(({ id }) => checkIds.has(id));
    if (coming.length === 0) return [];
    const paper = members.filter(
      ({ kind, fate }) => !isPayment(kind) && (coming.length === checks.length || fate === 'tested'),
    );
    return [...coming, ...paper];
  });
}

export async function batchesOf(db: Database, itemIds: number[]): Promise<Set<number>> {
  const batchIds = new Set<number>();
  for (const some of inChunks(itemIds))
    for (const { batchId } of await db
      .selectFrom('items')
      .select('batchId')
      .distinct()
      .where('id', 'in', some)
      .execute())
      batchIds.add(batchId);
  return batchIds;
}

/** Their presentments must have ended. What was posted of them is reversed, and whatever else their batches sent stays sent. */
export async function freeChecks(inner: Change, checkIds: number[], freeing: Freeing): Promise<void> {
  const { db, note } = inner;
  const wanted = new Set(checkIds);
  for (const batchId of await batchesOf(db, checkIds)) {
    const sent = (await itemRows(db, batchId)).filter(({ status }) => status === 'sent');
    const freed = idsOf(comingBack(sent, wanted));
    await withdrawPayments(db, freed, 'the bank rejected the file');
    await markTakenBack(db, freed);
    await moveBatch(db, 'reopen', batchId, freeing);
    note({ batchId, detail: freeing.notice });
    await settle(inner, batchId, 'all');
  }
}

/** Frees the real checks in test files: all of one profile's, or some by their numbers. */
export async function freeTestedChecks(
  inner: Change,
  which: { profileId: number } | { itemIds: Set<number> },
): Promise<void> {
  const tested = await inner.db
    .selectFrom('items')
    .innerJoin('presentments', 'itemId', 'items.id')
    .innerJoin('files', 'files.id', 'fileId')
    .select(['items.id', 'fileId', 'profileId'])
    .where('fate', '=', 'tested')
    .where('live', '=', 1)
    .execute();
  const chosen = tested.filter(({ id, profileId }) =>
    'profileId' in which ? profileId === which.profileId : which.itemIds.has(id),
  );
  for (const [fileId, some] of Map.groupBy(chosen, (row) => row.fileId))
    await rejectPresentments(inner.db, fileId, idsOf(some));
  await freeChecks(inner, idsOf(chosen), {
    noticeKind: 'tested',
    notice:
      'These checks went only into a test file, and can now be deposited. Void any that were deposited in another way.',
  });
}
