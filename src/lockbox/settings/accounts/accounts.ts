// Deposit accounts.

import { z } from 'zod';
import { maskAccount } from '../../../domain/micr/micr.ts';
import { fromJson } from '../../../store/json.ts';
import type { Database } from '../../../store/schema.ts';
import { ADMINISTRATORS, ANYONE, type Context, filled, found, id, nothing, operation } from '../../core/index.ts';
import { type AccountSettings, accountSettingsSchema } from './account-settings.ts';

export interface Account {
  id: number;
  customerId: number;
  profileId: number;
  name: string;
  number: string;
  settings: AccountSettings;
  /** At a branch, for an account that the central site keeps. */
  centreId: number | null;
  withdrawn: 0 | 1;
}

export async function getAccount(db: Database, accountId: number): Promise<Account> {
  const row = found(
    await db.selectFrom('accounts').selectAll().where('id', '=', accountId).executeTakeFirst(),
    'account',
  );
  return { ...row, settings: accountSettingsSchema.parse(fromJson(row.settings)) };
}

export async function accountsFor({ db, user }: Context): Promise<Account[]> {
  const rows = await db.selectFrom('accounts').select('id').orderBy('name').execute();
  return Promise.all(
    rows.filter((row) => user.accountIds?.includes(row.id) ?? true).map((row) => getAccount(db, row.id)),
  );
}

/** What anyone may know of the accounts that they work on. */
export const listAccounts = operation(ANYONE, nothing, async (context) =>
  (await accountsFor(context)).map(({ id, name, number, withdrawn, settings: { lockboxes, needsControlTotal } }) => ({
    id,
    withdrawn,
    name,
    number: maskAccount(number),
    lockboxes,
    needsControlTotal,
  })),
);

export const listAccountSettings = operation(ADMINISTRATORS, nothing, accountsFor);

export const accountSchema = z.object({
  id: id.optional(),
  customerId: id.meta({ title: 'Customer' }),
  profileId: id.meta({ title: 'Bank profile' }),
  name: filled(60).meta({ title: 'Account name' }),
  number: filled(18).meta({ title: 'Account number' }),
  settings: accountSettingsSchema,
});
