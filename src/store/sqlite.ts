// A data folder's SQLite database.

import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { SqliteAdapter, SqliteDialect, sql } from 'kysely';
import type { Engine, Release, Row } from './engine.ts';
import { isBusy, LOCK_WAIT_MS, sqliteDriver } from './sqlite-driver.ts';

export const databasePath = (folder: string): string => join(folder, 'remitdesk.sqlite');

class TwoConnectionAdapter extends SqliteAdapter {
  /** SQLite can roll back a change of schema, though Kysely does not assume so. A migration is then all or nothing. */
  override get supportsTransactionalDdl(): boolean {
    return true;
  }

  override get supportsMultipleConnections(): boolean {
    return true;
  }
}

/** Two processes that start on a new folder together race for the journal mode, and SQLite does not wait here by itself. */
function openWriter(path: string): Sqlite.Database {
  const writer = new Sqlite(path, { timeout: 0 });
  const giveUpAt = Date.now() + LOCK_WAIT_MS;
  for (;;) {
    try {
      writer.exec('pragma journal_mode = WAL; pragma synchronous = FULL');
      writer.exec('pragma foreign_keys = ON; pragma secure_delete = FAST');
      return writer;
    } catch (error) {
      if (isBusy(error) && Date.now() < giveUpAt) continue;
      writer.close();
      throw error;
    }
  }
}

/** An empty database's write lock, which the system releases if the holder dies. */
function lockFile(path: string): Release | null {
  const file = new Sqlite(path, { timeout: 0 });
  try {
    file.exec('begin exclusive');
    return async () => void file.close();
  } catch (error) {
    file.close();
    if (isBusy(error)) return null;
    throw error;
  }
}

/** A second connection that sees no later change, and holds up no writer. */
function frozen(path: string): Sqlite.Database {
  const reader = new Sqlite(path, { readonly: true, fileMustExist: true });
  reader.exec('begin; select count(*) from sqlite_schema');
  return reader;
}

/** Copies a database file that may be in use, a few pages at a time. */
export async function copyDatabaseFile(from: string, to: string): Promise<void> {
  const reader = frozen(from);
  await reader.backup(to).finally(() => reader.close());
}

/** Whether any process has the database open. */
export function isInUse(folder: string): boolean {
  const database = new Sqlite(databasePath(folder), { timeout: 0, fileMustExist: true });
  try {
    database.exec('pragma locking_mode = exclusive; begin exclusive; commit');
    return false;
  } catch (error) {
    if (isBusy(error)) return true;
    throw error;
  } finally {
    database.close();
  }
}

export function sqliteEngine(folder: string): Engine {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const writer = openWriter(databasePath(folder));
  const reader = new Sqlite(databasePath(folder), { timeout: LOCK_WAIT_MS, readonly: true });
  const tryLock = async (name: string) => lockFile(join(folder, `${name}.lock`));
  return {
    name: 'sqlite',
    tryLock,
    dialect: (onCreateConnection) =>
      Object.assign(new SqliteDialect({ database: writer }), {
        createDriver: () => sqliteDriver({ writer, reader }, onCreateConnection),
        createAdapter: () => new TwoConnectionAdapter(),
      }),
    async takeJob(db, kind, work) {
      const oldest = db.selectFrom('jobs').selectAll().where('kind', '=', kind).orderBy('id').limit(1);
      const release = (await oldest.executeTakeFirst()) && (await tryLock(kind));
      try {
        const job = release && (await oldest.executeTakeFirst());
        if (!job) return false;
        await work(job.subject);
        await db.deleteFrom('jobs').where('id', '=', job.id).execute();
        return true;
      } finally {
        await release?.();
      }
    },
    async snapshot() {
      const still = frozen(databasePath(folder));
      const names = still.prepare<[], string>(
        "select name from sqlite_schema where type = 'table' and name not like 'sqlite%' order by rowid",
      );
      return {
        tables: names.pluck().all(),
        rows: (table) => still.prepare<[], Row>(`select * from "${table}"`).iterate(),
        close: async () => void still.close(),
      };
    },
    async damage(db) {
      const { rows } = await sql<{ integrity_check: string }>`pragma integrity_check(20)`.execute(db);
      const orphans = await sql<{ table: string }>`pragma foreign_key_check`.execute(db);
      return [
        ...rows.map((row) => row.integrity_check).filter((line) => line !== 'ok'),
        ...new Set(orphans.rows.map(({ table }) => `A row of ${table} refers to one that is missing.`)),
      ];
    },
    async refreshStatistics(db) {
      await sql`pragma optimize = 0x10002`.execute(db);
      // The reading connection plans by the statistics that it saw when it last loaded the schema.
      reader.exec('pragma writable_schema = RESET');
    },
    async close() {
      // The last to close folds the log into the database, which only the writer can do.
      reader.close();
      writer.close();
    },
  };
}
