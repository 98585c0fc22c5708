// After a restore: records that a batch left in the time that is lost, so that it is neither sent again nor forgotten.

import { z } from 'zod';
import { change, id, operation, Refusal, SUPERVISORS } from '../../core/index.ts';
import { getBatch, loadBatch } from '../../records/batches/index.ts';
import { type Drafting, deleteContent, moveFile, withDrafts } from '../../records/files/index.ts';
import { itemRows, itemsIn } from '../../records/items/index.ts';
import { getAccount } from '../../settings/accounts/index.ts';
import { getProfile } from '../../settings/profiles/index.ts';
import { oneTimeCode, requireCode } from '../../settings/users/index.ts';
import { approve, completeIfDone, judgeAgain } from '../approval/index.ts';
import { consignmentFor } from './consignment.ts';
import { storeFiles } from './store-file.ts';

/** Its checks get a presentment in a file with no bytes, by which returns are matched and later copies are held. */
async function recordAsSent(drafting: Drafting, batchId: number): Promise<void> {
  const { db } = drafting;
  const batch = await loadBatch(db, batchId);
  const checks = (await itemsIn(db, batchId, 'ready')).flatMap(({ id, version, accountId, cents, clearing }) =>
    clearing
      ? [
          {
            id,
            version,
            batchId,
            accountId,
            clearing,
            cents: cents ?? 0,
            imageBytes: 0,
            approvalSeal: batch.approvalSeal,
          },
        ]
      : [],
  );
  for (const some of Map.groupBy(checks, ({ clearing }) => `${clearing.profileId} ${clearing.method}`).values()) {
    const { method, profileId } = some[0].clearing;
    const consignment = await consignmentFor(drafting, await getProfile(db, profileId), null);
    const draft = {
      name: `Batch ${batchId}, sent before the restore`,
      method,
      contentId: await drafting.draft([]),
      carried: some,
      presents: some,
    };
    await change(drafting, 'file.record', async (inner) => {
      const [file] = await storeFiles(inner, { ...consignment, businessDate: batch.businessDate }, [draft]);
      await moveFile(
        db,
        'acceptEarlierCopy',
        { id: file.id, state: 'queued' },
        { contentId: null, sentAt: inner.clock().toISOString() },
      );
      await deleteContent(db, draft.contentId);
    });
  }
}

export const markSentBeforeRestore = operation(
  SUPERVISORS,
  z.object({ id, code: oneTimeCode }),
  async (context, { id: batchId, code }) => {
    const { noticeKind, accountId } = await getBatch(context, batchId);
    if (noticeKind !== 'restored')
      throw new Refusal('This is only for a batch that may have been sent before a restore.');
    if ((await getAccount(context.db, accountId)).centreId)
      throw new Refusal(
        'The central site knows whether it has these checks. Approve the batch, and it will hold any that it has.',
      );
    await requireCode(context, code);
    return change(context, 'batch.sent-before', async (inner) => {
      await judgeAgain(inner, batchId);
      const heldOver = await approve(inner, await loadBatch(inner.db, batchId), await itemRows(inner.db, batchId));
      await withDrafts(inner, (drafting) => recordAsSent(drafting, batchId));
      if ((await loadBatch(inner.db, batchId)).state === 'approved') await completeIfDone(inner, batchId);

      inner.note({ batchId, detail: 'It was sent before the restore, and is not sent again.' });
      return { heldOver };
    });
  },
);
