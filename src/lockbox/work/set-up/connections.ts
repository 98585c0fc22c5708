import { z } from 'zod';
import { ADMINISTRATORS, action, found, id, seal } from '../../core/index.ts';
import { retryFilesFor } from '../../records/files/index.ts';
import { given, withSecrets } from '../../settings/profiles/index.ts';

export const saveConnection = action(
  'connection.save',
  ADMINISTRATORS,
  z.object({ id, connection: given.nullable() }),
  async (change, { id: profileId, connection }) => {
    const whole = connection && (await withSecrets(change, profileId, connection));
    const saved = await change.db
      .updateTable('profiles')
      .set({ connection: whole && (await seal(change, JSON.stringify(whole))) })
      .where('id', '=', profileId)
      .returning('name')
      .executeTakeFirst();
    const address =
      whole &&
      ['host', 'url', 'folder']
        .map((name) => whole.settings[name])
        .filter(Boolean)
        .join(' ');
    change.note({
      detail: `${found(saved, 'bank profile').name}: ${whole ? `${whole.transport} ${address}` : 'no connection'}.`,
    });
    await retryFilesFor(change.db, profileId);
  },
);
