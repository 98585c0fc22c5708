import type { InsertObject } from 'kysely';
import type { Database, Tables } from './schema.ts';

/** Well within both engines' limits on a statement's values. */
const ROWS_AT_ONCE = 100;
const IDS_AT_ONCE = 500;

/** Splits a list that may be too long for one statement. */
export function* inChunks<Value>(values: readonly Value[], size = IDS_AT_ONCE): Generator<Value[]> {
  for (let at = 0; at < values.length; at += size) yield values.slice(at, at + size);
}

export async function insertAll<Table extends keyof Tables>(
  db: Database,
  table: Table,
  rows: InsertObject<Tables, Table>[],
): Promise<void> {
  for (const some of inChunks(rows, ROWS_AT_ONCE)) await db.insertInto(table).values(some).execute();
}
