// What an approval covers: the items, their amounts and lines, where each is applied, and where the money goes.

import { createHash } from 'node:crypto';
import type { Clearing } from '../../../domain/workflow/clearing.ts';
import { fromJson } from '../../../store/json.ts';
import type { Database } from '../../../store/schema.ts';
import type { Change } from '../../core/index.ts';
import { type Batch, unsentBatches, updateBatch } from '../../records/batches/index.ts';
import { getAccount } from '../../settings/accounts/index.ts';
import { allProfiles, payeeOf } from '../../settings/profiles/index.ts';

/** The bank and the account that a check is credited to. How it clears there is not part of that. */
export const destinationFor = (clearing: Clearing | null): string =>
  clearing ? `${clearing.profileId} ${(clearing.method === 'image' && clearing.creditAccount) || ''}` : '';

export async function sealOf(db: Database, batch: Batch): Promise<string> {
  const { number, customerId } = await getAccount(db, batch.accountId);
  const rows = await db
    .selectFrom('items')
    .select(['id', 'kind', 'line', 'cents', 'customerAccount', 'transactionId', 'clearing'])
    .where('batchId', '=', batch.id)
    .where('status', '!=', 'void')
    .orderBy('id')
    .execute();
  const clearings = rows.map(({ clearing }) => fromJson(clearing));
  const items = rows.map((row, at) => ({ ...row, clearing: destinationFor(clearings[at]) }));
  const profileIds = new Set(clearings.map((clearing) => clearing?.profileId));
  const banks = (await allProfiles(db)).filter(({ id }) => profileIds.has(id)).map(payeeOf);
  return createHash('sha256').update(JSON.stringify({ number, customerId, banks, items })).digest('hex');
}

/** Approvals from before there were seals get theirs before any rule changes. */
export async function sealOldApprovals({ db }: Change): Promise<void> {
  for (const batch of await unsentBatches(db))
    if (batch.state === 'approved' && batch.approvalSeal === null)
      await updateBatch(db, batch.id, { approvalSeal: await sealOf(db, batch) });
}
