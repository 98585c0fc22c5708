// Frees the checks of a file that the bank has not taken.

import { idsOf } from '../../../domain/keys.ts';
import { isPayment } from '../../../domain/reading/reading.ts';
import { inChunks } from '../../../store/insert.ts';
import { unanswer } from '../../after/returns/index.ts';
import type { Change } from '../../core/index.ts';
import { settle } from '../../judging/settling/index.ts';
import { withdrawPayments } from '../../records/applications/index.ts';
import { moveBatch } from '../../records/batches/index.ts';
import { endPresentmentsIn, moveFile, requireNoReturns, type StoredFile } from '../../records/files/index.ts';
import { itemRows, markTakenBack } from '../../records/items/index.ts';

/** An envelope's other paper comes back too, unless one of its checks is still with a bank. */
async function freeChecks(inner: Change, batchId: number, checkIds: Set<number>, why: string): Promise<void> {
  const sent = (await itemRows(inner.db, batchId)).filter(({ status }) => status === 'sent');
  const freed = [...Map.groupBy(sent, ({ transactionId }) => transactionId).values()].flatMap((members) => {
    const checks = members.filter(({ kind }) => isPayment(kind));
    const coming = checks.filter(({ id }) => checkIds.has(id));
    return coming.length > 0 && coming.length === checks.length ? members : coming;
  });
  await withdrawPayments(inner.db, idsOf(freed), why);
  await markTakenBack(inner.db, idsOf(freed));
}

/** A rejected file's checks were never presented, so their batches open again. Whatever else those batches sent stays sent. */
export async function takeBack(inner: Change, file: StoredFile, reason: string): Promise<void> {
  const { db, note } = inner;
  const notice = `${file.name} was rejected: ${reason.replace(/\.?$/, '.')}`;
  await requireNoReturns(db, file);
  const followers = await db
    .selectFrom('files')
    .selectAll()
    .where('follows', '=', file.id)
    .where('state', '=', 'queued')
    .execute();
  for (const images of followers) await moveFile(db, 'reject', images, { remark: notice });

  // A check that was being presented again goes back to its return, and not to its batch.
  const again = new Set(await unanswer(inner, file.id, notice));
  const ended = await endPresentmentsIn(db, file.id);
  const checkIds = new Set(ended.map(({ itemId }) => itemId).filter((itemId) => !again.has(itemId)));
  const batchIds = new Set<number>();
  for (const some of inChunks([...checkIds])) {
    for (const { batchId } of await db
      .selectFrom('items')
      .select('batchId')
      .distinct()
      .where('id', 'in', some)
      .execute())
      batchIds.add(batchId);
  }
  for (const batchId of batchIds) {
    await freeChecks(inner, batchId, checkIds, 'the bank rejected the file');
    await moveBatch(db, 'reopen', batchId, { notice });
    note({ batchId, detail: notice });
    await settle(inner, batchId, 'all');
  }
}
