// Finds the earlier items that one may be a duplicate of, in every batch and account.

import type { IsoDate } from '../../domain/calendar.ts';
import { parseMicr } from '../../domain/micr/micr.ts';
import { likeness } from '../../domain/reading/likeness.ts';
import { isPayment } from '../../domain/reading/reading.ts';
import type { Hold } from '../../domain/workflow/holds.ts';
import type { Database } from '../../store/schema.ts';
import { type Item, loadItems } from '../review/item.ts';
import { type CheckFacts, whySame } from './same-check.ts';

/** For each way of finding candidates, the newest so many. */
const MOST = { byLine: 200, byAmount: 20 };

function factsOf({ routing, account, serial, cents, reading, businessDate }: Item): CheckFacts {
  const seen = parseMicr(reading?.micr?.text ?? '').serial?.replace(/^0+(?=.)/, '');
  return {
    routing,
    account,
    serial,
    serialSeen: seen === serial,
    cents,
    written: reading?.date?.date ?? null,
    captured: businessDate,
  };
}

/** Each search uses one index. An unread character can spoil the account or the serial, but then the other is whole. */
async function candidates(db: Database, { id, account, serial, cents }: Item, since: IsoDate): Promise<number[]> {
  const newest = (most: number) =>
    db.selectFrom('items').select(['id', 'status', 'businessDate']).orderBy('id', 'desc').limit(most);
  const searches = [
    account &&
      newest(MOST.byLine)
        .where('account', '=', account)
        .where('serial', serial === null ? 'is' : '=', serial),
    account && cents && newest(MOST.byLine).where('account', '=', account).where('cents', '=', cents),
    serial && cents && newest(MOST.byLine).where('serial', '=', serial).where('cents', '=', cents),
    cents && newest(MOST.byAmount).where('cents', '=', cents),
  ];
  const rows = (await Promise.all(searches.map((search) => (search ? search.execute() : [])))).flat();
  return [
    ...new Set(
      rows.filter((row) => row.id !== id && row.status !== 'void' && row.businessDate >= since).map((row) => row.id),
    ),
  ];
}

const sentence = (why: string, other: number): string => `${why} as item ${other}.`;
const holdFor = (why: string, otherItem: number): Hold => ({
  code: 'duplicate',
  message: sentence(why, otherItem),
  overriddenBy: 'operator',
  otherItem,
});

/** Of two copies only one is held: the one that was judged second. */
const defersTo = (other: Item, { id }: Item): boolean =>
  other.holds.some(({ code }) => code === 'duplicate') ||
  (other.keyed.overrides ?? []).some(({ code, message }) => code === 'duplicate' && message.endsWith(sentence('', id)));

/** It has been returned since the other was presented, or it is the substitute check that the bank gave back for the other. */
const isReClear = (item: Item, other: Item): boolean =>
  item.returnMarks > other.returnMarks ||
  (other.fate === 'charged-back' && !item.source.received && parseMicr(item.line ?? '').epc === '4');

async function compareFronts(db: Database, ids: number[]): Promise<number> {
  const [a, b] = await db
    .selectFrom('images')
    .select('likeness')
    .where('itemId', 'in', ids)
    .where('side', '=', 'front')
    .execute();
  return a?.likeness && b?.likeness ? likeness(a.likeness, b.likeness) : 0;
}

export async function duplicateHolds(db: Database, item: Item, since: IsoDate): Promise<Hold[]> {
  if (item.kind === 'coupon' && item.line) {
    // Next month's coupon can have the very same line, so only this batch is searched.
    const twins = await db
      .selectFrom('items')
      .select('id')
      .where('batchId', '=', item.batchId)
      .where('line', '=', item.line)
      .where('status', '!=', 'void')
      .execute();
    const twin = (
      await loadItems(
        db,
        twins.map(({ id }) => id),
      )
    ).find((other) => other.id !== item.id && !defersTo(other, item));
    return twin ? [holdFor('It has the same scanline', twin.id)] : [];
  }
  if (!isPayment(item.kind)) return [];
  const holds: Hold[] = [];
  for (const other of await loadItems(db, await candidates(db, item, since))) {
    if (!isPayment(other.kind) || defersTo(other, item) || isReClear(item, other)) continue;
    const why = await whySame(factsOf(item), factsOf(other), () => compareFronts(db, [item.id, other.id]));
    if (why) holds.push(holdFor(why, other.id));
  }
  return holds;
}
