import type { Database } from './schema.ts';

/** Takes a run of numbers from a series that starts at 1, and gives the first. A transaction that fails gives them back. */
export async function takeNumbers(db: Database, name: string, count: number): Promise<number> {
  const { value } = await db
    .insertInto('counters')
    .values({ name, value: count })
    .onConflict((conflict) =>
      conflict.column('name').doUpdateSet((row) => ({ value: row('counters.value', '+', count) })),
    )
    .returning('value')
    .executeTakeFirstOrThrow();
  return value - count + 1;
}

export const nextNumber = (db: Database, name: string): Promise<number> => takeNumbers(db, name, 1);

/** The last number that a series has given, or zero. */
export async function lastNumber(db: Database, name: string): Promise<number> {
  return (await db.selectFrom('counters').select('value').where('name', '=', name).executeTakeFirst())?.value ?? 0;
}

/** Gives back a run of numbers that was not used, unless later ones have been taken. */
export async function giveBackNumbers(db: Database, name: string, first: number, count: number): Promise<void> {
  await db
    .updateTable('counters')
    .set({ value: first - 1 })
    .where('name', '=', name)
    .where('value', '=', first + count - 1)
    .execute();
}
