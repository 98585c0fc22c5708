// Deposit accounts.
import { z } from 'zod';
import { maskAccount } from '../../domain/micr/micr.ts';
import { accountProblems } from '../../formats/x9/index.ts';
import { fromJson, toJson } from '../../store/json.ts';
import type { Database } from '../../store/schema.ts';
import { filled, id, nothing } from '../inputs.ts';
import { ADMINISTRATORS, ANYONE, action, type Context, operation } from '../operation.ts';
import { found, Refusal } from '../refusal.ts';
import { type AccountSettings, accountSettingsSchema } from './account-settings.ts';
import { getCustomer } from './customers.ts';
import { differences, requireFreeName } from './names.ts';
import { getProfile } from './profiles.ts';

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

export const saveAccount = action(
  'account.save',
  ADMINISTRATORS,
  accountSchema,
  async ({ db, user, note }, account) => {
    await requireFreeName(db, 'accounts', account);
    await getCustomer(db, account.customerId);
    const [problem] = accountProblems((await getProfile(db, account.profileId)).settings, account.number);
    if (problem) throw new Refusal(problem);
    const before = account.id ? await getAccount(db, account.id) : null;
    if (before?.centreId && user.id !== null)
      throw new Refusal('The central site keeps this account. Change it there.');
    const flat = ({ settings, number, ...rest }: typeof account) => ({
      ...rest,
      ...settings,
      number: maskAccount(number),
    });
    note({ detail: `${account.name}: ${differences(before && flat(before), flat(account))}` });
    const values = { ...account, settings: toJson<unknown>(account.settings) };
    if (!before) return db.insertInto('accounts').values(values).returning('id').executeTakeFirstOrThrow();

    const unsent = db
      .updateTable('batches')
      .where('accountId', '=', before.id)
      .where('state', 'in', ['open', 'approved']);
    // An approval was for money going to one place.
    if (before.number !== account.number || before.profileId !== account.profileId) {
      for (const batch of await unsent
        .set({ state: 'open', approvedBy: null, profileId: account.profileId })
        .returning('id')
        .execute()) {
        note({ batchId: batch.id, detail: 'The account number or bank changed, so any approval is withdrawn.' });
      }
    }
    return db.updateTable('accounts').set(values).where('id', '=', before.id).returning('id').executeTakeFirstOrThrow();
  },
);
