// Takes back the checks that the bank has rejected, and puts them back if that turns out to be a mistake.

import { sumCents } from '../../../domain/money/money.ts';
import { fromJson } from '../../../store/json.ts';
import type { Database } from '../../../store/schema.ts';
import { answerAgain, unanswer } from '../../after/returns/index.ts';
import { type Change, lastRestore, RESTORE_NOTICE, RESTORED_RETURN, Refusal } from '../../core/index.ts';
import { settle } from '../../judging/settling/index.ts';
import { markDoubted } from '../../records/applications/index.ts';
import { loadBatch, moveBatch, withdrawApproval } from '../../records/batches/index.ts';
import {
  liveItemsIn,
  moveFile,
  presentments,
  reinstatePresentments,
  rejectPresentments,
  requireNoReturns,
  type StoredFile,
  updateFile,
} from '../../records/files/index.ts';
import { type Editable, type Item, type ItemRow, itemRows, loadItems } from '../../records/items/index.ts';
import { batchesOf, completeIfDone, freeChecks, markChecksLeft } from '../../work/approval/index.ts';
import { reportWithdrawal } from '../exchange/index.ts';

/** A check that was being presented again goes back to its return, and any other to its batch. */
async function takeBackChecks(
  inner: Change,
  file: StoredFile,
  itemIds: number[],
  notice: string,
  isWhole: boolean,
): Promise<void> {
  // The same rejection may have been recorded, and its checks sent again, in the time that a restore lost.
  const isOld = file.madeAt <= ((await lastRestore(inner.db))?.at ?? '');
  const again = new Set(
    await unanswer(
      inner,
      file.id,
      isOld ? `${notice} ${RESTORED_RETURN}` : notice,
      isWhole ? undefined : new Set(itemIds),
    ),
  );
  await rejectPresentments(inner.db, file.id, itemIds);
  const freed = itemIds.filter((itemId) => !again.has(itemId));
  if (!isOld) return freeChecks(inner, freed, { notice, noticeKind: 'rejected' });
  await freeChecks(inner, freed, { notice: `${notice} ${RESTORE_NOTICE}`, noticeKind: 'restored' });
  await markDoubted(inner.db, [...(await batchesOf(inner.db, freed))]);
}

const asSentence = (reason: string): string => reason.replace(/\.?$/, '.');

export async function takeBack(inner: Change, file: StoredFile, reason: string): Promise<void> {
  const { db } = inner;
  const notice = `${file.name} was rejected: ${asSentence(reason)}`;
  await requireNoReturns(db, file);
  const followers = await db
    .selectFrom('files')
    .selectAll()
    .where('follows', '=', file.id)
    .where('state', '=', 'queued')
    .execute();
  for (const images of followers) await moveFile(db, 'reject', images, { remark: notice });
  await takeBackChecks(inner, file, await liveItemsIn(db, file.id), notice, true);
  await reportWithdrawal(inner, file);
}

/** The rest of the file stands. */
export async function takeBackSome(inner: Change, file: StoredFile, itemIds: number[], reason: string): Promise<void> {
  const live = new Set(await liveItemsIn(inner.db, file.id));
  const stray = itemIds.find((itemId) => !live.has(itemId));
  if (stray) throw new Refusal(`Item ${stray} is not with the bank in ${file.name}.`);
  const cents = sumCents((await loadItems(inner.db, itemIds)).map((item) => item.cents ?? 0));
  await updateFile(inner.db, file.id, {
    rejectedCount: file.rejectedCount + itemIds.length,
    rejectedCents: file.rejectedCents + cents,
  });
  await takeBackChecks(
    inner,
    file,
    itemIds,
    `The bank rejected ${itemIds.length} of the checks in ${file.name}: ${asSentence(reason)}`,
    false,
  );
}

/** An override, or another customer account, does not change what the bank has. */
async function wasRekeyed(db: Database, itemId: number): Promise<boolean> {
  const banksView = (step: string): string => {
    const { keyed, source }: Editable = JSON.parse(step);
    return JSON.stringify([keyed.cents, keyed.micr, keyed.kind, source]);
  };
  const steps = await db.selectFrom('undoSteps').select(['before', 'after']).where('itemId', '=', itemId).execute();
  return steps.some(({ before, after }) => banksView(before) !== banksView(after));
}

/** Why a check cannot be counted as deposited in its file after all, or null if it can. */
async function obstacleToReinstating(
  db: Database,
  item: Item,
  sentVersion: number | null,
  fileId: number,
): Promise<string | null> {
  const later = await presentments(db)
    .select('files.name')
    .where('itemId', '=', item.id)
    .where('fileId', '>', fileId)
    .executeTakeFirst();
  if (later)
    return `it has gone again, in ${later.name}. Withdraw that file first. If the bank has both, ask it to remove one`;
  if (item.fate === 'returned') return null;
  if (item.status === 'held') return 'it needs a person. Put that right first';
  const isAsSent = item.status === 'ready' && (item.version === sentVersion || !(await wasRekeyed(db, item.id)));
  return isAsSent ? null : 'it has been changed since. Undo that first';
}

/** A batch with nothing left to send is complete again. */
async function closeAgain(inner: Change, batchId: number, checkIds: Set<number>): Promise<void> {
  const { db, user } = inner;
  await withdrawApproval(inner, await loadBatch(db, batchId), 'some of its checks were with the bank after all');
  const rows = await itemRows(db, batchId);
  await markChecksLeft(
    db,
    rows.filter(({ status }) => status === 'ready'),
    checkIds,
    'bank',
  );
  const isUnsent = ({ status }: ItemRow) => status !== 'sent' && status !== 'void';
  if ((await itemRows(db, batchId)).some(isUnsent)) return settle(inner, batchId, 'all');
  await moveBatch(db, 'approve', batchId, { approvedBy: user.name });
  await completeIfDone(inner, batchId);
}

/** Counts every rejected check of a file as deposited after all, or else refuses and changes nothing. */
export async function putBack(inner: Change, file: StoredFile): Promise<void> {
  const { db } = inner;
  const rejected = await db
    .selectFrom('presentments')
    .selectAll()
    .where('fileId', '=', file.id)
    .where('rejected', '=', 1)
    .execute();
  const firstTime: number[] = [];
  let cents = 0;
  for (const { itemId, version, clearing } of rejected) {
    const [item] = await loadItems(db, [itemId]);
    const refuse = (why: string) => new Refusal(`Item ${itemId} cannot be put back in ${file.name}: ${why}.`);
    const obstacle = await obstacleToReinstating(db, item, version, file.id);
    if (obstacle) throw refuse(obstacle);
    cents += item.cents ?? 0;
    if (!item.fate) firstTime.push(itemId);
    else if (!clearing || !(await answerAgain(inner, itemId, file.id, fromJson(clearing))))
      throw refuse('its return has been decided again. Take that decision back first');
  }
  if (cents !== (file.state === 'rejected' ? file.cents : file.rejectedCents))
    throw new Refusal(`The checks of ${file.name} no longer add up to what was sent.`);

  await reinstatePresentments(db, file.id);
  await updateFile(db, file.id, { rejectedCount: 0, rejectedCents: 0 });
  for (const batchId of await batchesOf(db, firstTime)) await closeAgain(inner, batchId, new Set(firstTime));
}
