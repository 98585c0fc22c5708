import { z } from 'zod';
import type { IsoDate } from '../../../domain/calendar.ts';
import { type Context, isoDate, operation, SUPERVISORS } from '../../core/index.ts';
import { heldFor, loadItems } from '../../records/items/index.ts';
import { today } from '../../settings/organisation/index.ts';

const MOST_LISTED = 5000;

/** What is still missing or free, whenever it came, and the day's duplicate and bad images. */
export async function imageExceptionsOn({ db, user }: Context, date: IsoDate) {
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
}

export const imageExceptions = operation(
  SUPERVISORS,
  z.object({ date: isoDate.optional() }),
  async (context, { date }) => imageExceptionsOn(context, date ?? (await today(context))),
);
