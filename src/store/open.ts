// Opens a site's data: a folder with a SQLite file in it, or a PostgreSQL database.
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { Kysely } from 'kysely';
import { messageOf } from '../domain/errors.ts';
import { engineFor, writeBackup } from './copy.ts';
import { type Engine, isDatabaseUrl, placeName } from './engine.ts';
import { explainedFault, StoreFault } from './faults.ts';
import { createKeyring, type Keyring } from './keyring.ts';
import { MIGRATIONS, migrate } from './migrate.ts';
import type { Database, Tables } from './schema.ts';
import { databasePath } from './sqlite.ts';

export interface Store {
  place: string;
  db: Database;
  engine: Engine;
  keyring: Keyring;
  close(): Promise<void>;
}

export const hasDatabase = (place: string): boolean => isDatabaseUrl(place) || existsSync(databasePath(place));

/** Where backups go unless another folder is chosen. */
export const usualBackupFolder = (place: string): string =>
  isDatabaseUrl(place) ? join(homedir(), 'remitdesk-backups') : join(place, 'backups');

export async function openStore(place: string, siteKey: () => Buffer, migrations = MIGRATIONS): Promise<Store> {
  const name = placeName(place);
  let close = async () => {};
  try {
    const engine = await engineFor(place);
    const keyring = createKeyring(name, siteKey);
    const db = new Kysely<Tables>({ dialect: engine.dialect(keyring.guard) });
    close = () => engine.close().then(() => db.destroy());
    await migrate(db, engine.name, migrations, (version) =>
      writeBackup(place, join(usualBackupFolder(place), `before-upgrade-from-${version}.sqlite`)),
    );
    const moved = await db.selectFrom('settings').select('value').where('name', '=', 'movedTo').executeTakeFirst();
    if (moved) throw new StoreFault(`The site has moved to ${moved.value}. Give that as --data.`);
    await engine.refreshStatistics(db);
    return { place, db, engine, keyring, close };
  } catch (error) {
    await close();
    const fault = explainedFault(error, name);
    const named = messageOf(fault).includes(name);
    throw new StoreFault(named ? messageOf(fault) : `${name} cannot be opened. ${messageOf(fault)}`, { cause: error });
  }
}
