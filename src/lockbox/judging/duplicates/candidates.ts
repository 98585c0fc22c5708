// Loads the items that one may be a duplicate of, from every batch and account.

import type { IsoDate } from '../../../domain/calendar.ts';
import { idsOf } from '../../../domain/keys.ts';
import { likeness } from '../../../domain/reading/likeness.ts';
import { isPayment } from '../../../domain/reading/reading.ts';
import type { Database } from '../../../store/schema.ts';
import { type Item, loadItems, overridesByItem } from '../../records/items/index.ts';
import { type Compared, type Copy, copiesAmong, couldBeSame, dependsOnLooks } from './duplicates.ts';

/** For each way of finding candidates, the newest so many. */
const MOST = { byLine: 200, byAmount: 20 };

/** Each search uses one index. An unread character can spoil the account or the serial, but then the other is whole. */
function searchesFor(db: Database, { kind, batchId, line, account, serial, cents }: Item) {
  const newest = (most: number) =>
    db.selectFrom('items').select(['id', 'status', 'businessDate']).orderBy('id', 'desc').limit(most);
  const many = newest(MOST.byLine);
  // Next month's coupon can have the very same line, so only its own batch is searched.
  if (kind === 'coupon') return line ? [many.where('batchId', '=', batchId).where('line', '=', line)] : [];
  if (!isPayment(kind)) return [];

  const searches = [];
  if (account) searches.push(many.where('account', '=', account).where('serial', serial === null ? 'is' : '=', serial));
  if (account && cents) searches.push(many.where('account', '=', account).where('cents', '=', cents));
  if (serial && cents) searches.push(many.where('serial', '=', serial).where('cents', '=', cents));
  if (cents) searches.push(newest(MOST.byAmount).where('cents', '=', cents));
  return searches;
}

async function compareFronts(db: Database, ids: number[]): Promise<number> {
  const [a, b] = await db
    .selectFrom('images')
    .select('likeness')
    .where('itemId', 'in', ids)
    .where('side', '=', 'front')
    .execute();
  return a?.likeness && b?.likeness ? likeness(a.likeness, b.likeness) : 0;
}

async function asCompared(db: Database, items: Item[]): Promise<Compared[]> {
  const overrides = await overridesByItem(db, idsOf(items));
  const batches = await db
    .selectFrom('batches')
    .select('id')
    .where(
      'id',
      'in',
      items.map(({ batchId }) => batchId),
    )
    .where('state', '=', 'approved')
    .execute();
  return items.map((item) => ({
    ...item,
    overrides: overrides.get(item.id) ?? [],
    approved: idsOf(batches).includes(item.batchId),
  }));
}

/** `envelope` has the item itself and those beside it, with values that may not be stored yet. */
export async function findCopies(db: Database, item: Item, envelope: Item[], since: IsoDate): Promise<Copy[]> {
  const storedIds = new Set<number>();
  for (const search of searchesFor(db, item)) {
    for (const { id, status, businessDate } of await search.execute())
      if (status !== 'void' && status !== 'reading' && businessDate >= since) storedIds.add(id);
  }
  for (const { id } of envelope) storedIds.delete(id);
  const candidates = [...envelope.filter(({ id }) => id !== item.id), ...(await loadItems(db, [...storedIds]))];

  const possible = candidates.filter((other) => couldBeSame(item, other));
  if (possible.length === 0) return [];
  const looks = new Map<number, number>();
  for (const other of possible)
    if (dependsOnLooks(item, other)) looks.set(other.id, await compareFronts(db, [item.id, other.id]));
  const [own, ...others] = await asCompared(db, [item, ...possible]);
  return copiesAmong(own, others, looks);
}
