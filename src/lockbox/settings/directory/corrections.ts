// What change notices and repairs have taught us about an account's numbers.

import { z } from 'zod';
import type { IsoDate } from '../../../domain/calendar.ts';
import type { AccountType } from '../../../domain/conversion/limits.ts';
import { maskAccount } from '../../../domain/micr/micr.ts';
import type { Database } from '../../../store/schema.ts';
import { ADMINISTRATORS, action, type Change, line, nothing, operation } from '../../core/index.ts';
import { today } from '../organisation/index.ts';

interface Key {
  routing: string;
  account: string;
}
interface Numbers extends Key {
  accountType: AccountType;
  corrected?: Key;
}

const KEPT_MONTHS = 13;

export function lapsedBefore(now: Date): IsoDate {
  const then = new Date(now);
  then.setUTCMonth(then.getUTCMonth() - KEPT_MONTHS);
  return then.toISOString().slice(0, 10);
}

/** The right numbers, by the account that the conversion rules give. */
export type Corrections = Map<string, Numbers>;

export async function correctionsAt(db: Database, routing: string, since: IsoDate): Promise<Corrections> {
  const rows = await db
    .selectFrom('corrections')
    .selectAll()
    .where('routing', '=', routing)
    .where('usedOn', '>=', since)
    .execute();
  return new Map(
    rows.map(({ account, newRouting, newAccount, accountType }) => [
      account,
      { routing: newRouting, account: newAccount, accountType },
    ]),
  );
}

/** The numbers to send a debit to, given those that the conversion rules chose. */
export function corrected(numbers: Numbers, atItsBank: Corrections | undefined): Numbers {
  const { routing, account } = numbers;
  const known = atItsBank?.get(account);
  return known ? { ...known, corrected: { routing, account } } : numbers;
}

export async function keepCorrection(db: Database, key: Key, usedOn: IsoDate): Promise<void> {
  await db
    .updateTable('corrections')
    .set({ usedOn })
    .where((row) => row.and({ ...key }))
    .execute();
}

/** `sent` is the debit that was wrong. Gives the right numbers. */
export async function learnCorrection(
  inner: Change,
  sent: Numbers,
  right: Partial<Numbers>,
  learnedFrom: string,
): Promise<Numbers> {
  const key = sent.corrected ?? { routing: sent.routing, account: sent.account };
  const { routing = sent.routing, account = sent.account, accountType = sent.accountType } = right;
  const values = { newRouting: routing, newAccount: account, accountType, learnedFrom, usedOn: await today(inner) };
  await inner.db
    .insertInto('corrections')
    .values({ ...key, ...values })
    .onConflict((conflict) => conflict.columns(['routing', 'account']).doUpdateSet(values))
    .execute();
  inner.note({
    detail: `Debits for ${key.routing} ${maskAccount(key.account)} will go to ${routing} ${maskAccount(account)}, ${accountType}. ${learnedFrom}`,
  });
  return { routing, account, accountType, corrected: key };
}

/** Only if it is still the correction that the debit went by. A later notice may have replaced it. */
export async function dropCorrection(
  { db, note }: Change,
  { corrected: key, routing, account }: Numbers,
): Promise<void> {
  if (!key) return;
  const dropped = await db
    .deleteFrom('corrections')
    .where((row) => row.and({ ...key, newRouting: routing, newAccount: account }))
    .executeTakeFirstOrThrow();
  if (dropped.numDeletedRows > 0)
    note({ detail: `The correction for ${key.routing} ${maskAccount(key.account)} drew a return, and is dropped.` });
}

export async function dropLapsedCorrections(db: Database, now: Date): Promise<void> {
  await db.deleteFrom('corrections').where('usedOn', '<', lapsedBefore(now)).execute();
}

export const listCorrections = operation(ADMINISTRATORS, nothing, ({ db, clock }) =>
  db
    .selectFrom('corrections')
    .selectAll()
    .where('usedOn', '>=', lapsedBefore(clock()))
    .orderBy('usedOn', 'desc')
    .limit(1000)
    .execute(),
);

export const forgetCorrection = action(
  'correction.remove',
  ADMINISTRATORS,
  z.object({ routing: line(9), account: line(17) }),
  async ({ db, note }, key) => {
    await db
      .deleteFrom('corrections')
      .where((row) => row.and(key))
      .execute();
    note({ detail: `${key.routing} ${maskAccount(key.account)}` });
  },
);
