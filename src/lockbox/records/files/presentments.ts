// Each sending of a check for payment. An item has at most one that is live.

import type { ConversionClass } from '../../../domain/conversion/limits.ts';
import { insertAll } from '../../../store/insert.ts';
import type { Database } from '../../../store/schema.ts';
import { Refusal } from '../../core/index.ts';
import type { StoredFile } from './file.ts';

const MOST_CANDIDATES = 5000;

export const presentments = (db: Database) =>
  db
    .selectFrom('presentments')
    .innerJoin('items', 'items.id', 'presentments.itemId')
    .innerJoin('files', 'files.id', 'presentments.fileId')
    .select([
      'presentments.id',
      'itemId',
      'live',
      'trace',
      'routing',
      'account',
      'serial',
      'items.cents',
      'clearing',
      'returnMarks',
    ])
    .select(['files.businessDate as date', 'method', 'test', 'files.state as fileState'])
    .where('files.state', 'not in', ['rejected', 'resent'])
    .where('method', '!=', 'centre')
    .orderBy('presentments.id', 'desc')
    .limit(MOST_CANDIDATES);

export type Presentment = Awaited<ReturnType<ReturnType<typeof presentments>['execute']>>[number];

/** A return shows that the bank took the file, whatever else is said. */
export async function requireNoReturns(db: Database, { id, name }: Pick<StoredFile, 'id' | 'name'>): Promise<void> {
  const returned = await db
    .selectFrom('presentments')
    .innerJoin('returns', (join) =>
      join.onRef('returns.itemId', '=', 'presentments.itemId').onRef('presentmentId', '=', 'presentments.id'),
    )
    .select('returns.itemId')
    .where('presentments.fileId', '=', id)
    .where('kind', '=', 'return')
    .executeTakeFirst();
  if (returned) throw new Refusal(`The bank has worked on ${name}: item ${returned.itemId} in it has come back.`);
}

export interface NewPresentment {
  itemId: number;
  trace?: string | null;
  entryClass?: ConversionClass | null;
}

export function addPresentments(db: Database, fileId: number, items: NewPresentment[]): Promise<void> {
  return insertAll(
    db,
    'presentments',
    items.map(({ itemId, trace = null, entryClass = null }) => ({ itemId, fileId, live: 1, trace, entryClass })),
  );
}

export async function endPresentment(db: Database, presentmentId: number): Promise<void> {
  await db.updateTable('presentments').set({ live: 0 }).where('id', '=', presentmentId).execute();
}

/** Ends those of a file that are live, and gives them. */
export function endPresentmentsIn(db: Database, fileId: number): Promise<Required<NewPresentment>[]> {
  return db
    .updateTable('presentments')
    .set({ live: 0 })
    .where('fileId', '=', fileId)
    .where('live', '=', 1)
    .returning(['itemId', 'trace', 'entryClass'])
    .execute();
}
