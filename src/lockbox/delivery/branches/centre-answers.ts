// What the central site tells a branch: its set-up, and what has become of its items.

import { z } from 'zod';
import { idsOf } from '../../../domain/keys.ts';
import { isPayment } from '../../../domain/reading/reading.ts';
import { METHOD_NAMES } from '../../../domain/workflow/clearing.ts';
import type { Outcome } from '../../../domain/workflow/exchange.ts';
import { fromJson } from '../../../store/json.ts';
import type { Database } from '../../../store/schema.ts';
import { holdsByItem } from '../../records/items/index.ts';
import { getAccount, getCustomer } from '../../settings/accounts/index.ts';
import { getProfile } from '../../settings/profiles/index.ts';
import { allTemplates } from '../../settings/templates/index.ts';
import { hashOf } from '../../settings/users/index.ts';
import { siteOperation } from '../sites/index.ts';
import { senderOf } from './receiving.ts';

const BATCHES_AT_ONCE = 10;

/** A branch gets what it needs to judge items, and never the way to reach a bank. `known` is the hash that it has. */
export const setUpForBranch = siteOperation(
  'branch',
  z.object({ known: z.string().max(64) }),
  async ({ db, site }, { known }) => {
    const accounts = [];
    for (const accountId of fromJson(site.accountIds)) {
      const { id, name, number, settings, customerId, profileId } = await getAccount(db, accountId);
      const profile = await getProfile(db, profileId);
      const bank = { name: profile.name, settings: profile.settings, quality: profile.quality };
      accounts.push({ id, name, number, settings, customer: (await getCustomer(db, customerId)).name, bank });
    }
    const setUp = { accounts, templates: (await allTemplates(db)).map(({ id: _id, ...template }) => template) };
    const hash = hashOf(JSON.stringify(setUp));
    return { hash, setUp: hash === known ? null : setUp };
  },
);

async function outcomesIn(db: Database, siteId: number, batchId: number): Promise<(Outcome & { sequence: number })[]> {
  const rows = await db
    .selectFrom('items')
    .innerJoin('itemNumbers', 'itemNumbers.itemId', 'items.id')
    .leftJoin('presentments', (join) => join.onRef('presentments.itemId', '=', 'items.id').on('live', '=', 1))
    .leftJoin('files', 'files.id', 'presentments.fileId')
    .select(['items.id', 'number', 'kind', 'status', 'keyed', 'fate', 'method', 'files.state', 'files.businessDate'])
    .select((row) =>
      row
        .selectFrom('returns')
        .select('reason')
        .whereRef('returns.itemId', '=', 'items.id')
        .where('returns.kind', '=', 'return')
        .orderBy('returns.id', 'desc')
        .limit(1)
        .as('reason'),
    )
    .where('batchId', '=', batchId)
    .where('sender', '=', senderOf(siteId))
    .execute();
  const holds = await holdsByItem(db, idsOf(rows));
  const stateOf = ({
    id,
    kind,
    status,
    keyed,
    fate,
    method,
    state,
    businessDate,
    reason,
  }: (typeof rows)[number]): [Outcome['state'], string] => {
    if (status === 'void') return ['refused', fromJson(keyed).voidReason ?? ''];
    if (status === 'held') return ['held', (holds.get(id) ?? []).map(({ message }) => message).join(' ')];
    if (fate) return [fate === 'sent-back' ? 'returned' : fate, reason ?? ''];
    if (status === 'sent' && !isPayment(kind)) return ['cleared', ''];
    if (method === 'paper') return ['held', 'It must clear on paper. Send the check to the central site.'];
    const again = reason ? `Presented again after a return: ${reason}. ` : '';
    return method && (state === 'sent' || state === 'accepted')
      ? ['cleared', `${again}${METHOD_NAMES[method]}, on ${businessDate}.`]
      : ['received', again.trim()];
  };
  return rows.map((row) => {
    const [state, detail] = stateOf(row);
    return { sequence: Number(row.number), state, detail, centreItem: row.id };
  });
}

/** Every item of each batch that has changed since `cursor`, under the branch's own sequence numbers. */
export const outcomesForBranch = siteOperation(
  'branch',
  z.object({ cursor: z.int().min(0) }),
  async ({ db, site }, { cursor }) => {
    const batches = await db
      .selectFrom('branchBatches')
      .select(['batchId as id', 'changedAt'])
      .where('siteId', '=', site.id)
      .where('changedAt', '>', cursor)
      .orderBy('changedAt')
      .limit(BATCHES_AT_ONCE)
      .execute();
    const outcomes = [];
    for (const { id } of batches) outcomes.push(...(await outcomesIn(db, site.id, id)));
    return { outcomes, cursor: batches.at(-1)?.changedAt ?? cursor, more: batches.length === BATCHES_AT_ONCE };
  },
);
