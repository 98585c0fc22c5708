// Links images to data that came apart from them, in either order, by sender, date and sequence number.

import { z } from 'zod';
import type { Cents } from '../../../domain/money/money.ts';
import type { Database } from '../../../store/schema.ts';
import { type Change, isoDate, operation, SUPERVISORS } from '../../core/index.ts';
import { settle } from '../../judging/settling/index.ts';
import { batchToChange } from '../../records/batches/index.ts';
import { heldFor, type Item, loadItems, putInputs } from '../../records/items/index.ts';
import { today } from '../../settings/organisation/index.ts';
import { measureAgain, putImages, type Sides } from '../../work/capture/index.ts';
import { type Examined, readingOf } from './examine.ts';

export interface SourceKey {
  sender: string;
  date: string;
  number: string;
}

/** A sender that repeats its numbers within a day is told apart by the amount. */
export async function itemsKnownAs(db: Database, key: SourceKey, cents: Cents | null): Promise<Item[]> {
  const rows = await db
    .selectFrom('itemNumbers')
    .select('itemId')
    .where((row) => row.and({ ...key }))
    .limit(100)
    .execute();
  const items = await loadItems(
    db,
    rows.map(({ itemId }) => itemId),
  );
  return items.filter(({ source }) => source.received?.cents === cents);
}

const freeImages = (db: Database, key: SourceKey, cents: Cents | null) =>
  db.selectFrom('looseImages').where((row) => row.and({ ...key, cents: cents ?? 0, state: 'free' }));

/** The images that came ahead of this data, which are then no longer free. */
export async function claimImages(
  db: Database,
  key: SourceKey,
  cents: Cents | null,
): Promise<(Sides & { examined: Examined }) | null> {
  const free = await freeImages(db, key, cents).select(['id', 'front', 'back']).executeTakeFirst();
  if (!free) return null;
  await db.deleteFrom('looseImages').where('id', '=', free.id).execute();
  return {
    front: free.front,
    back: free.back,
    examined: { front: measureAgain(free.front), back: measureAgain(free.back), micr: null },
  };
}

export type Linked = { state: 'linked'; batchId: number } | { state: 'free' | 'duplicate' | 'bad' };

export async function linkImages(
  inner: Change,
  key: SourceKey,
  cents: Cents | null,
  { front, back }: Sides,
  examined: Examined,
): Promise<Linked> {
  const { db, note } = inner;
  const known = await itemsKnownAs(db, key, cents);
  const item = known.find(({ source, status }) => source.received?.images && status !== 'void');
  const unusable = (['front', 'back'] as const).find((side) => !examined[side]);
  if (item?.source.received && !unusable) {
    const source = { ...item.source, received: { ...item.source.received, images: null } };
    await batchToChange(inner, item.batchId, 'oversight');
    await putInputs(db, item, { source, reading: readingOf(examined) });
    await db.deleteFrom('images').where('itemId', '=', item.id).execute();
    await putImages(db, [{ id: item.id, front, back }]);
    note({ batchId: item.batchId, itemId: item.id, detail: 'Its images have come.' });
    await settle(inner, item.batchId, [item]);
    return { state: 'linked', batchId: item.batchId };
  }
  const repeated = known.length > 0 || (await freeImages(db, key, cents).select('id').executeTakeFirst());
  const state = unusable ? 'bad' : repeated ? 'duplicate' : 'free';
  const problem = unusable ? `The ${unusable} is missing or damaged.` : null;
  await db
    .insertInto('looseImages')
    .values({
      ...key,
      cents: cents ?? 0,
      state,
      problem,
      receivedOn: await today(inner),
      ...(state === 'free' && { front, back }),
    })
    .execute();
  return { state };
}

const MOST_LISTED = 5000;

/** What is still missing or free, whenever it came, and the day's duplicate and bad images. */
export const imageExceptions = operation(
  SUPERVISORS,
  z.object({ date: isoDate.optional() }),
  async (context, given) => {
    const { db, user } = context;
    const date = given.date ?? (await today(context));
    const senders = (await db.selectFrom('senders').selectAll().execute()).filter(
      ({ accountId }) => user.accountIds?.includes(accountId) ?? true,
    );
    const held = await db
      .selectFrom('items')
      .select('id')
      .where('status', '=', 'held')
      .where('id', 'in', heldFor(db, 'image'))
      .orderBy('id')
      .limit(MOST_LISTED)
      .execute();
    const waiting = (
      await loadItems(
        db,
        held.map(({ id }) => id),
      )
    ).flatMap(({ id, source: { received } }) =>
      received?.images
        ? [
            {
              state: received.images,
              itemId: id,
              sender: received.sender,
              date: received.date,
              number: received.sequence,
              cents: received.cents ?? 0,
            },
          ]
        : [],
    );
    const loose = await db
      .selectFrom('looseImages')
      .select(['state', 'sender', 'date', 'number', 'cents'])
      .where((row) => row.or([row('state', '=', 'free'), row('receivedOn', '=', date)]))
      .orderBy('id')
      .limit(MOST_LISTED)
      .execute();
    return [...waiting, ...loose.map((row) => ({ ...row, itemId: null }))].flatMap((row) =>
      senders.filter(({ routing }) => routing === row.sender).map(({ name }) => ({ ...row, sender: name })),
    );
  },
);
