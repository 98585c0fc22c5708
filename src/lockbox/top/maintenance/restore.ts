// Restores a backup.

import { copyFile, mkdir, open, rename } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { InputError } from '../../../domain/errors.ts';
import { copySite, inTemporaryFolder } from '../../../store/copy.ts';
import { isDatabaseUrl } from '../../../store/engine.ts';
import { hasDatabase } from '../../../store/open.ts';
import { databasePath } from '../../../store/sqlite.ts';
import { asSystem, change, type Services, verifyTrail } from '../../core/index.ts';
import { findOrganisation } from '../../settings/organisation/index.ts';
import { closeDesk, openDesk } from '../desk/index.ts';
import { doubtWhatWasUnsent, type Restored } from './after-restore.ts';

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
