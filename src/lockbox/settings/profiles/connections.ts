// How each partner is reached. A connection is stored encrypted, and its secrets never go back to a screen.

import { z } from 'zod';
import { type Connection, checkConnection, testConnection, transports } from '../../../transport/index.ts';
import { ADMINISTRATORS, byId, type Context, found, id, operation, Refusal, unseal } from '../../core/index.ts';

/** Stands for a secret that is stored. Sent back unchanged, it keeps that secret. */
const KEPT = '(stored)';

export async function connectionOf(context: Context, profileId: number): Promise<Connection | null> {
  const { connection } = found(
    await context.db.selectFrom('profiles').select('connection').where('id', '=', profileId).executeTakeFirst(),
    'bank profile',
  );
  return connection === null ? null : JSON.parse(await unseal(context, connection));
}

/** One that cannot be decrypted counts as unset, so that it can be set again. */
export const readableConnection = (context: Context, profileId: number): Promise<Connection | null> =>
  connectionOf(context, profileId).catch((error: unknown) =>
    error instanceof Refusal && error.kind === 'rule' ? null : Promise.reject(error),
  );

const isSecret = ({ transport }: Connection, setting: string): boolean =>
  transports.find(({ name }) => name === transport)?.settings.shape[setting]?.meta()?.secret === true;

export const given = z.object({ transport: z.string().max(20), settings: z.record(z.string(), z.unknown()) });

export async function withSecrets(
  context: Context,
  profileId: number,
  { transport, settings }: Connection,
): Promise<Connection> {
  const kept = Object.keys(settings).filter((name) => settings[name] === KEPT);
  const before = kept.length > 0 ? await connectionOf(context, profileId) : null;
  // Otherwise a stored password could be sent to a server of someone's own.
  const moved =
    before &&
    (before.transport !== transport || ['host', 'url'].some((name) => before.settings[name] !== settings[name]));
  if (moved) throw new Refusal('The address has changed, so enter the passwords and keys again.');
  return checkConnection({
    transport,
    settings: { ...settings, ...Object.fromEntries(kept.map((name) => [name, before?.settings[name]])) },
  });
}

export const showConnection = operation(
  ADMINISTRATORS,
  byId,
  async (context, { id: profileId }): Promise<Connection | null> => {
    const connection = await readableConnection(context, profileId);
    if (!connection) return null;
    const entries = Object.entries(connection.settings).map(([name, value]) => [
      name,
      value && isSecret(connection, name) ? KEPT : value,
    ]);
    return { ...connection, settings: Object.fromEntries(entries) };
  },
);

export const tryConnection = operation(
  ADMINISTRATORS,
  z.object({ id, connection: given }),
  async (context, { id: profileId, connection }) => testConnection(await withSecrets(context, profileId, connection)),
);
