import { maskAccount } from '../../../domain/micr/micr.ts';
import { accountProblems } from '../../../formats/x9/index.ts';
import { toJson } from '../../../store/json.ts';
import { ADMINISTRATORS, action, differences, Refusal, requireFreeName } from '../../core/index.ts';
import { unsentBatches, updateBatch, withdrawApproval } from '../../records/batches/index.ts';
import { accountSchema, getAccount, getCustomer } from '../../settings/accounts/index.ts';
import { getProfile } from '../../settings/profiles/index.ts';

export const saveAccount = action('account.save', ADMINISTRATORS, accountSchema, async (change, account) => {
  const { db, user, note } = change;
  await requireFreeName(db, 'accounts', account);
  await getCustomer(db, account.customerId);
  const [problem] = accountProblems((await getProfile(db, account.profileId)).settings, account.number);
  if (problem) throw new Refusal(problem);
  const before = account.id ? await getAccount(db, account.id) : null;
  if (before?.centreId && user.id !== null) throw new Refusal('The central site keeps this account. Change it there.');
  const flat = ({ settings, number, ...rest }: typeof account) => ({
    ...rest,
    ...settings,
    number: maskAccount(number),
  });
  note({ detail: `${account.name}: ${differences(before && flat(before), flat(account))}` });
  const values = { ...account, settings: toJson<unknown>(account.settings) };
  if (!before) return db.insertInto('accounts').values(values).returning('id').executeTakeFirstOrThrow();

  // An approval was for money going to one place.
  const isRedirected = before.number !== account.number || before.profileId !== account.profileId;
  for (const batch of isRedirected ? await unsentBatches(db) : []) {
    if (batch.accountId !== before.id) continue;
    await withdrawApproval(change, batch, 'the account number or bank changed');
    await updateBatch(db, batch.id, { profileId: account.profileId });
  }
  return db.updateTable('accounts').set(values).where('id', '=', before.id).returning('id').executeTakeFirstOrThrow();
});
