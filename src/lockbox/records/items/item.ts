// Loading items.

import type { Selectable } from 'kysely';
import { idsOf } from '../../../domain/keys.ts';
import { maskAccount } from '../../../domain/micr/micr.ts';
import type { Outcome } from '../../../domain/workflow/exchange.ts';
import type { ItemStatus } from '../../../domain/workflow/items.ts';
import { fromJson } from '../../../store/json.ts';
import type { Database, Tables } from '../../../store/schema.ts';
import { type Context, found, requireAccount } from '../../core/index.ts';
import { holdsByItem } from './holds.ts';

type Stored = Selectable<Tables['items']>;

/** Enough for a list or a total, without the reading. */
export const ROW_COLUMNS = [
  'items.id',
  'items.batchId',
  'items.businessDate',
  'items.position',
  'items.starts',
  'items.version',
  'items.status',
  'items.transactionId',
  'items.kind',
  'items.name',
  'items.routing',
  'items.account',
  'items.serial',
  'items.cents',
  'items.payer',
  'items.customerAccount',
  'items.fate',
  'items.clues',
  'items.doubt',
  'items.outcomeState',
  'items.outcomeDetail',
  'items.centreItem',
] as const;
export type ItemRow = Pick<
  Stored,
  (typeof ROW_COLUMNS)[number] extends `items.${infer Name extends keyof Stored}` ? Name : never
>;

/** In the batch's order. */
export const itemRows = (db: Database, batchId: number): Promise<ItemRow[]> =>
  db.selectFrom('items').select(ROW_COLUMNS).where('batchId', '=', batchId).orderBy('position').orderBy('id').execute();

/** A row as screens and programs get it: its outcome as one value, and what is due on a coupon. */
export function withOutcome<Row extends ItemRow>({
  outcomeState,
  outcomeDetail,
  centreItem,
  clues,
  doubt: _doubt,
  ...row
}: Row) {
  const outcome: Outcome | null = outcomeState && {
    state: outcomeState,
    detail: outcomeDetail ?? '',
    centreItem: centreItem ?? 0,
  };
  return { ...row, outcome, dueCents: fromJson(clues)?.dueCents ?? [] };
}

/** Rows as a list shows them, with their holds, and the account number masked. */
export async function listedItems(db: Database, rows: ItemRow[]) {
  const holds = await holdsByItem(db, idsOf(rows.filter(({ status }) => status === 'held')));
  return rows.map((row) => ({
    ...withOutcome(row),
    holds: holds.get(row.id) ?? [],
    account: row.account && maskAccount(row.account),
  }));
}

export const unpack = (row: Stored) => ({
  ...row,
  source: fromJson(row.source),
  reading: fromJson(row.reading),
  keyed: fromJson(row.keyed),
  clearing: fromJson(row.clearing),
});
export type Item = ReturnType<typeof unpack>;

export async function loadItems(db: Database, ids: number[]): Promise<Item[]> {
  if (ids.length === 0) return [];
  const rows = await db
    .selectFrom('items')
    .selectAll()
    .where('id', 'in', ids)
    .orderBy('position')
    .orderBy('id')
    .execute();
  return rows.map(unpack);
}

/** In the batch's order. */
export async function itemsIn(db: Database, batchId: number, status?: ItemStatus): Promise<Item[]> {
  let query = db.selectFrom('items').selectAll().where('batchId', '=', batchId).orderBy('position').orderBy('id');
  if (status) query = query.where('status', '=', status);
  return (await query.execute()).map(unpack);
}

export async function getItem(context: Context, itemId: number): Promise<Item> {
  const item = found((await loadItems(context.db, [itemId]))[0], 'item');
  requireAccount(context, item.accountId);
  return item;
}

export interface ExchangeImages {
  front?: Uint8Array;
  back?: Uint8Array;
  /** The back with our endorsement printed on it. */
  endorsed?: Uint8Array | null;
}

export async function exchangeImagesOf(db: Database, itemId: number): Promise<ExchangeImages> {
  const images = await db
    .selectFrom('images')
    .select(['side', 'tiff', 'endorsed'])
    .where('itemId', '=', itemId)
    .execute();
  const front = images.find(({ side }) => side === 'front');
  const back = images.find(({ side }) => side === 'back');
  return { front: front?.tiff, back: back?.tiff, endorsed: back?.endorsed };
}
