// Our own sequence numbers. An item's first is its id, and it gets another each time that it is presented again.

import { nextNumber } from '../../../store/counters.ts';
import type { Database } from '../../../store/schema.ts';

const OURS = { sender: 'here', date: '' };

export async function numberAgain(db: Database, itemId: number): Promise<number> {
  const sequence = await nextNumber(db, 'sequence');
  await db
    .insertInto('itemNumbers')
    .values({ ...OURS, number: String(sequence), itemId })
    .execute();
  return sequence;
}

export const asNumbers = (texts: string[]): number[] =>
  texts
    .filter((text) => /^\d{1,15}$/.test(text))
    .map(Number)
    .filter(Boolean);

/** The items that these numbers would mean if they were ours. Never empty, so that it can go straight into a query. */
export async function itemsNumbered(db: Database, texts: string[]): Promise<number[]> {
  const numbers = [0, ...asNumbers(texts)];
  const later = await db
    .selectFrom('itemNumbers')
    .select('itemId')
    .where('number', 'in', numbers.map(String))
    .where('sender', '=', OURS.sender)
    .execute();
  return [...numbers, ...later.map(({ itemId }) => itemId)];
}

export async function numbersOf(db: Database, itemId: number): Promise<number[]> {
  const later = await db
    .selectFrom('itemNumbers')
    .select('number')
    .where('itemId', '=', itemId)
    .where('sender', '=', OURS.sender)
    .execute();
  return [itemId, ...later.map(({ number }) => Number(number))];
}

/** A sequence number as it is stored and sought. */
export const plainNumber = (text: string | number): string =>
  String(text)
    .trim()
    .replace(/^0+(?=.)/, '');
