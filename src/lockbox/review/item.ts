// Loading items.
import { type Selectable, sql } from 'kysely';
import { maskAccount } from '../../domain/micr/micr.ts';
import { fromJson } from '../../store/json.ts';
import type { Database, Tables } from '../../store/schema.ts';
import { type Context, requireAccount } from '../operation.ts';
import { found } from '../refusal.ts';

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
  'items.holds',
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
  'items.outcome',
] as const;
export type ItemRow = Pick<
  Stored,
  (typeof ROW_COLUMNS)[number] extends `items.${infer Name extends keyof Stored}` ? Name : never
>;

/** In the batch's order. */
export const itemRows = (db: Database, batchId: number): Promise<ItemRow[]> =>
  db.selectFrom('items').select(ROW_COLUMNS).where('batchId', '=', batchId).orderBy('position').orderBy('id').execute();

/** A row as a list shows it, with the account number masked. */
export const listedItem = <Row extends ItemRow>({ holds, account, outcome, ...row }: Row) => ({
  ...row,
  outcome: fromJson(outcome),
  holds: fromJson(holds),
  account: account && maskAccount(account),
});

/** A test on the JSON of an item's holds. Quotes within a message are escaped there, so a message cannot match a key. */
export const holdsInclude = (json: string) => sql<boolean>`holds like ${`%${json}%`}`;

export const unpack = (row: Stored) => ({
  ...row,
  source: fromJson(row.source),
  reading: fromJson(row.reading),
  keyed: fromJson(row.keyed),
  holds: fromJson(row.holds),
  clearing: fromJson(row.clearing),
  outcome: fromJson(row.outcome),
});
export type Item = ReturnType<typeof unpack>;

export async function loadItems(db: Database, ids: number[]): Promise<Item[]> {
  if (ids.length === 0) return [];
  return (
    await db.selectFrom('items').selectAll().where('id', 'in', ids).orderBy('position').orderBy('id').execute()
  ).map(unpack);
}

export async function getItem(context: Context, itemId: number): Promise<Item> {
  const item = found((await loadItems(context.db, [itemId]))[0], 'item');
  requireAccount(context, item.accountId);
  return item;
}
