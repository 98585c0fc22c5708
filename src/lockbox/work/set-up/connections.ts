import { z } from 'zod';
import type { Connection } from '../../../transport/index.ts';
import { ADMINISTRATORS, action, found, id, seal } from '../../core/index.ts';
import { retryFilesFor } from '../../records/files/index.ts';
import { recordRedirect } from '../../settings/organisation/index.ts';
import { given, readableConnection, withSecrets } from '../../settings/profiles/index.ts';

function addressOf(connection: Connection | null): string {
  if (!connection) return 'no connection';
  return [connection.transport, ...['host', 'url', 'folder'].map((name) => connection.settings[name])]
    .filter(Boolean)
    .join(' ');
}

export const saveConnection = action(
  'connection.save',
  ADMINISTRATORS,
  z.object({ id, connection: given.nullable() }),
  async (change, { id: profileId, connection }) => {
    const whole = connection && (await withSecrets(change, profileId, connection));
    const before = await readableConnection(change, profileId);
    const saved = await change.db
      .updateTable('profiles')
      .set({ connection: whole && (await seal(change, JSON.stringify(whole))) })
      .where('id', '=', profileId)
      .returning('name')
      .executeTakeFirst();
    const { name } = found(saved, 'bank profile');
    change.note({ detail: `${name}: ${addressOf(whole)}.` });
    if (before && whole && addressOf(before) !== addressOf(whole))
      await recordRedirect(change, {
        profileId,
        detail: `Files for ${name} now go to ${addressOf(whole)}, not ${addressOf(before)}.`,
      });
    await retryFilesFor(change.db, profileId);
  },
);
