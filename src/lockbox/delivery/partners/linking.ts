// Links images to data that came apart from them, in either order, by sender, date, sequence number, amount and line.

import type { IsoDate } from '../../../domain/calendar.ts';
import { idsOf } from '../../../domain/keys.ts';
import type * as x9 from '../../../formats/x9/index.ts';
import type { Database } from '../../../store/schema.ts';
import type { Change } from '../../core/index.ts';
import { settle } from '../../judging/settling/index.ts';
import { batchToChange } from '../../records/batches/index.ts';
import { type Item, loadItems, plainNumber, putInputs } from '../../records/items/index.ts';
import { today } from '../../settings/organisation/index.ts';
import type { Sender } from '../../settings/senders/index.ts';
import { putImages, type Sides } from '../../work/capture/index.ts';
import { type Examined, readingOf } from './examine.ts';

export interface SourceKey {
  sender: string;
  date: string;
  number: string;
}

export const sourceKeyFor = (sender: Sender, item: x9.Item, receivedOn: IsoDate): SourceKey => ({
  sender: sender.routing,
  date: item.businessDate ?? receivedOn,
  number: plainNumber(item.sequence),
});

export const lineOf = ({ auxOnUs, epc, routing, onUs }: x9.Item): string =>
  `${auxOnUs ? `/${auxOnUs.replace(/^\/|\/$/g, '')}/ ` : ''}${epc ?? ''}#${routing}# ${onUs ?? ''}`.trim();

/** An unread character fits any. Images that were stored with no line fit any line. */
function isSameLine(one: string | null, other: string): boolean {
  if (one === null) return true;
  const [first, second] = [one, other].map((line) => line.replaceAll(' ', ''));
  return (
    first.length === second.length &&
    [...first].every((symbol, at) => symbol === second[at] || symbol === '*' || second[at] === '*')
  );
}

/** A sender that repeats its numbers within a day is told apart by the amount. */
async function itemsNumberedAs(db: Database, key: SourceKey, { cents }: x9.Item): Promise<Item[]> {
  const rows = await db
    .selectFrom('itemNumbers')
    .select('itemId as id')
    .where((row) => row.and({ ...key }))
    .limit(100)
    .execute();
  return (await loadItems(db, idsOf(rows))).filter(({ source }) => source.received?.cents === cents);
}

/** Our items that are this very record: its numbers, its amount and its line. */
export async function itemsKnownAs(db: Database, key: SourceKey, record: x9.Item): Promise<Item[]> {
  return (await itemsNumberedAs(db, key, record)).filter(({ source }) =>
    isSameLine(source.received?.line ?? '', lineOf(record)),
  );
}

export const awaitsImages = ({ source, status }: Item): boolean =>
  Boolean(source.received?.images) && status !== 'void';

/** The images that came ahead of this data. */
export async function freeImagesFor(db: Database, key: SourceKey, record: x9.Item) {
  const free = await db
    .selectFrom('looseImages')
    .select(['id', 'line', 'front', 'back'])
    .where((row) => row.and({ ...key, cents: record.cents ?? 0, state: 'free' }))
    .execute();
  return free.find(({ line }) => isSameLine(line, lineOf(record)));
}

/** They are then no longer free. */
export async function claimImages(db: Database, key: SourceKey, record: x9.Item): Promise<Sides | null> {
  const free = await freeImagesFor(db, key, record);
  if (!free) return null;
  await db.deleteFrom('looseImages').where('id', '=', free.id).execute();
  return free;
}

export type Linked = { state: 'linked'; batchId: number } | { state: 'free' | 'duplicate' | 'bad' };

async function giveImages(inner: Change, item: Item, { front, back }: Sides, examined: Examined): Promise<void> {
  const { db, note } = inner;
  const received = item.source.received && { ...item.source.received, images: null };
  await batchToChange(inner, item.batchId, 'oversight');
  await putInputs(db, item, { source: { ...item.source, received }, reading: readingOf(examined) });
  await db.deleteFrom('images').where('itemId', '=', item.id).execute();
  await putImages(db, [{ id: item.id, front, back }]);
  note({ batchId: item.batchId, itemId: item.id, detail: 'Its images have come.' });
  await settle(inner, item.batchId, [item]);
}

export async function linkImages(inner: Change, key: SourceKey, record: x9.Item, examined: Examined): Promise<Linked> {
  const { db } = inner;
  const known = await itemsKnownAs(db, key, record);
  const item = known.find(awaitsImages);
  const unusable = (['front', 'back'] as const).find((side) => !examined[side]);
  if (item && !unusable) {
    await giveImages(inner, item, record, examined);
    return { state: 'linked', batchId: item.batchId };
  }

  const isAnothersLine = known.length === 0 && (await itemsNumberedAs(db, key, record)).length > 0;
  const problem = unusable
    ? `The ${unusable} is missing or damaged.`
    : isAnothersLine
      ? 'Its MICR line is not that of the check with its number.'
      : null;
  const isRepeated = known.length > 0 || (await freeImagesFor(db, key, record)) !== undefined;
  const usableState = isRepeated ? 'duplicate' : 'free';
  const state = problem ? 'bad' : usableState;
  const images = state === 'free' && { front: record.front, back: record.back };
  await db
    .insertInto('looseImages')
    .values({
      ...key,
      ...images,
      state,
      problem,
      cents: record.cents ?? 0,
      line: lineOf(record),
      receivedOn: await today(inner),
    })
    .execute();
  return { state };
}
