// Changes to where money goes. Under dual control, no money follows one until a second person has confirmed it.

import type { Selectable } from 'kysely';
import type { Database, Tables } from '../../../store/schema.ts';
import { type Change, Refusal } from '../../core/index.ts';
import { hasDualControl } from './organisation.ts';

export type Redirect = Selectable<Tables['redirects']>;

/** A site's first set-up redirects nothing, and neither does what a central site or a command sets. */
export async function recordRedirect(
  { db, user, clock, note }: Change,
  redirect: Pick<Redirect, 'detail'> & Partial<Pick<Redirect, 'accountId' | 'profileId'>>,
): Promise<void> {
  if (user.id === null || !(await hasDualControl(db))) return;
  const everApproved = await db
    .selectFrom('batches')
    .select('id')
    .where((row) => row('approvalSeal', 'is not', null).or('approvedBy', 'is not', null))
    .limit(1)
    .executeTakeFirst();
  if (!everApproved) return;
  await db
    .insertInto('redirects')
    .values({ ...redirect, userId: user.id, by: user.name, at: clock().toISOString() })
    .execute();
  note({ detail: `${redirect.detail} This waits for a second person.` });
}

/** Those that touch an account, or all. */
export async function unconfirmedRedirects(db: Database, accountId?: number): Promise<Redirect[]> {
  const rows = await db.selectFrom('redirects').selectAll().where('confirmedBy', 'is', null).orderBy('id').execute();
  if (rows.length === 0 || !(await hasDualControl(db))) return [];
  return rows.filter((row) => accountId === undefined || row.accountId === null || row.accountId === accountId);
}

export const awaitsSecondPerson = ({ by, detail }: Redirect): string =>
  `${detail} Someone other than ${by} must confirm that, under Today.`;

export async function markConfirmed({ db, user, note }: Change, redirect: Redirect): Promise<void> {
  if (user.id === null || user.id === redirect.userId) throw new Refusal(awaitsSecondPerson(redirect));
  await db.updateTable('redirects').set({ confirmedBy: user.name }).where('id', '=', redirect.id).execute();
  note({ detail: `Confirmed: ${redirect.detail}` });
}
