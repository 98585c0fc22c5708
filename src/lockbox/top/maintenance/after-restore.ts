// Makes a restored site safe. Whatever was unfinished in its backup may have been finished since.

import { takeNumbers } from '../../../store/counters.ts';
import { type Change, RESTORE_NOTICE, RESTORED_RETURN, recordRestore } from '../../core/index.ts';
import { moveBatch, unsentBatches } from '../../records/batches/index.ts';
import { FILE_MOVES, moveFile } from '../../records/files/index.ts';
import { moveReturn, updateReturn } from '../../records/returns/index.ts';
import { today } from '../../settings/organisation/index.ts';
import { doubtWhatIsUnposted } from '../../work/posting/index.ts';

/** The numbers that were given out after the backup are unknown, and none may be given again. */
const SKIPPED = { sequence: 1_000_000, trace: 1_000_000, file: 10_000, posting: 1000 };

/** For a backup that was itself made on the day of a restore. */
const SKIPPED_MODIFIERS = 6;

export interface Restored {
  /** The time of the last thing in it. */
  asOf: string;
  /** Each waits for a supervisor, since it may have left after the backup was made. */
  files: number;
  batches: number;
  keyMissing: boolean;
}

export async function doubtWhatWasUnsent(inner: Change): Promise<Pick<Restored, 'files' | 'batches'>> {
  const { db, note, clock } = inner;
  await recordRestore(db, clock(), await today(inner));
  await doubtWhatIsUnposted(db);
  const remark = 'The data was restored from a backup. This file may have been sent since that was made.';
  // The central site knows a branch's batch again, so that can safely go twice.
  const files = await db
    .selectFrom('files')
    .select(['id', 'state'])
    .where('state', 'in', FILE_MOVES.doubt.from)
    .where('method', '!=', 'centre')
    .execute();
  for (const file of files) await moveFile(db, 'doubt', file, { remark, nextTryAt: null });

  const batches = await unsentBatches(db);
  for (const { id } of batches) {
    await moveBatch(db, 'reopen', id, { notice: RESTORE_NOTICE, noticeKind: 'restored' });
    note({ batchId: id, detail: RESTORE_NOTICE });
  }
  const returns = await db
    .selectFrom('returns')
    .select(['id', 'state', 'itemId', 'presentmentId'])
    .where('state', 'in', ['open', 'to-present', 'to-return'])
    .execute();
  for (const { id, state, itemId, presentmentId } of returns) {
    const doubt = { next: null, remark: RESTORED_RETURN };
    // A check that was refused on arrival has no other way to go, and its partner knows a second return of it.
    const canReopen = state !== 'open' && (presentmentId !== null || itemId === null);
    if (canReopen) await moveReturn(db, 'reopen', id, { ...doubt, to: itemId ? 'open' : 'unmatched' });
    else await updateReturn(db, id, doubt);
  }

  await db.deleteFrom('sessions').execute();
  for (const [series, count] of Object.entries(SKIPPED)) await takeNumbers(db, series, count);
  const backwards = await db.selectFrom('counters').select('name').where('name', 'like', '% backwards').execute();
  for (const { name } of backwards) await takeNumbers(db, name, SKIPPED_MODIFIERS);
  note({ detail: 'Restored from a backup.' });
  return { files: files.length, batches: batches.length };
}
