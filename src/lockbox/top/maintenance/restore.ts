// Restores a backup.

import { copyFile, mkdir, open, rename } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { InputError } from '../../../domain/errors.ts';
import { copySite, inTemporaryFolder } from '../../../store/copy.ts';
import { takeNumbers } from '../../../store/counters.ts';
import { isDatabaseUrl } from '../../../store/engine.ts';
import { hasDatabase } from '../../../store/open.ts';
import { databasePath } from '../../../store/sqlite.ts';
import { asSystem, type Change, change, type Services, verifyTrail } from '../../core/index.ts';
import { moveBatch, unsentBatches } from '../../records/batches/index.ts';
import { FILE_MOVES, moveFile } from '../../records/files/index.ts';
import { moveReturn } from '../../records/returns/index.ts';
import { findOrganisation } from '../../settings/organisation/index.ts';
import { closeDesk, openDesk } from '../desk/index.ts';

/** The numbers that were given out after the backup are unknown, and none may be given again. */
const SKIPPED = { sequence: 1_000_000, trace: 1_000_000, file: 10_000, posting: 1000 };
const NOTICE =
  'The data was restored from a backup, and this batch may have been sent since that was made. Ask the bank first.';

export interface Restored {
  /** The time of the last thing in it. */
  asOf: string;
  /** Each waits for a supervisor, since it may have left after the backup was made. */
  files: number;
  batches: number;
  keyMissing: boolean;
}

async function doubtWhatWasUnsent({ db, note }: Change): Promise<Pick<Restored, 'files' | 'batches'>> {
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
    await moveBatch(db, 'reopen', id, { notice: NOTICE });
    note({ batchId: id, detail: NOTICE });
  }
  const returns = await db.selectFrom('returns').select('id').where('state', '=', 'to-present').execute();
  for (const { id } of returns)
    await moveReturn(db, 'reopen', id, { to: 'open', next: null, remark: NOTICE.replace('this batch', 'this check') });

  await db.deleteFrom('sessions').execute();
  for (const [series, count] of Object.entries(SKIPPED)) await takeNumbers(db, series, count);
  note({ detail: 'Restored from a backup.' });
  return { files: files.length, batches: batches.length };
}

/** Into an empty place only. The backup is opened, checked and made safe in a copy, and only then put in place. */
export async function restore(backup: string, place: string, services: Services): Promise<Restored> {
  const toServer = isDatabaseUrl(place);
  if (!toServer && hasDatabase(place))
    throw new InputError(`${place} already holds data. Restore into an empty folder.`);
  const file = await open(backup);
  const { buffer } = await file.read(Buffer.alloc(15), 0, 15, 0).finally(() => file.close());
  if (buffer.toString() !== 'SQLite format 3') throw new InputError(`${backup} is not a Remitdesk backup.`);
  return inTemporaryFolder(toServer ? tmpdir() : place, async (folder) => {
    await copyFile(backup, databasePath(folder));
    const desk = await openDesk(folder, services).catch((error: Error) =>
      Promise.reject(new InputError(error.message.replaceAll(folder, backup))),
    );
    let restored: Restored;
    try {
      const [damage] = await desk.store.engine.damage(desk.db);
      const problem =
        damage ?? ((await findOrganisation(desk.db)) ? (await verifyTrail(desk.db)).problem : 'It holds no site.');
      if (problem) throw new InputError(`${backup} cannot be restored. ${problem}`);
      const { at: asOf } = await desk.db
        .selectFrom('audit')
        .select('at')
        .orderBy('id', 'desc')
        .limit(1)
        .executeTakeFirstOrThrow();
      const doubted = await change(asSystem(desk, 'restore'), 'backup.restore', doubtWhatWasUnsent);
      restored = { asOf, ...doubted, keyMissing: (await desk.store.keyring.state(desk.db)).missing };
    } finally {
      await closeDesk(desk);
    }
    if (toServer) await copySite(folder, place);
    else await mkdir(place, { recursive: true }).then(() => rename(databasePath(folder), databasePath(place)));
    return restored;
  });
}
