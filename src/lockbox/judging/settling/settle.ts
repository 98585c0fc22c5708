// After any change, regroups a batch and judges again the envelopes that the change can have touched.

import { idsOf } from '../../../domain/keys.ts';
import { inChunks } from '../../../store/insert.ts';
import type { Database } from '../../../store/schema.ts';
import type { Change } from '../../core/index.ts';
import { dropProposals, paymentsFrom, propose } from '../../records/applications/index.ts';
import { withdrawApproval } from '../../records/batches/index.ts';
import {
  holdsByItem,
  type Item,
  loadItems,
  putCouponCents,
  putVerdict,
  withRulings,
} from '../../records/items/index.ts';
import { groupTransactions } from '../envelopes/index.ts';
import { judgeItem, weighEnvelope } from '../holds/index.ts';
import { type BatchFacts, batchFacts, itemFacts, listedAccounts } from './facts.ts';

/** An item that has just changed, with the envelope that it was in. */
export type Changed = Pick<Item, 'id'> & Partial<Pick<Item, 'transactionId'>>;

type Member = Pick<Item, 'id' | 'kind' | 'starts' | 'status' | 'transactionId'> & { sealedIn: number | null };

async function membersOf(db: Database, batchId: number): Promise<Member[]> {
  const rows = await db
    .selectFrom('items')
    .select(['id', 'kind', 'starts', 'status', 'transactionId'])
    .where('batchId', '=', batchId)
    .where('status', '!=', 'void')
    .orderBy('position')
    .orderBy('id')
    .execute();
  const sealed = new Set(rows.filter(({ status }) => status === 'sent').map(({ transactionId }) => transactionId));
  return rows.map((row) => ({ ...row, sealedIn: sealed.has(row.transactionId) ? row.transactionId : null }));
}

const isRead = ({ status }: Member): boolean => status !== 'reading';
const envelopeId = ([first]: Member[]): number => first.sealedIn ?? first.id;

/** The envelopes that have gained, lost or changed a document. */
function touchedBy(envelopes: Member[][], changed: Changed[]): Member[][] {
  const changedIds = new Set(idsOf(changed));
  const stale = new Set(changed.map(({ transactionId }) => transactionId));
  for (const members of envelopes) {
    for (const { transactionId } of members.filter(isRead))
      if (transactionId !== envelopeId(members)) stale.add(transactionId).add(envelopeId(members));
  }
  return envelopes.filter((members, at) => {
    // An item that was unread was counted with the envelope before it, until its kind was known.
    const near = [...members, ...(envelopes[at + 1]?.slice(0, 1) ?? [])];
    return stale.has(envelopeId(members)) || near.some(({ id }) => changedIds.has(id));
  });
}

interface Settled {
  /** Items whose verdicts are new. */
  altered: number[];
  /** Items that are ready, though a copy of them has a better claim. */
  outranked: number[];
}

async function settleEnvelope(db: Database, facts: BatchFacts, members: Member[], settled: Settled): Promise<void> {
  const items = await withRulings(db, await loadItems(db, idsOf(members.filter(isRead))));
  const payments = await paymentsFrom(db, idsOf(members));
  const weighed = weighEnvelope(facts, {
    id: envelopeId(members),
    items,
    isWhole: members.every(isRead),
    listed: await listedAccounts(db, facts, items),
    fixed: payments.filter(({ state }) => state !== 'proposed'),
  });
  for (const [at, item] of weighed.items.entries()) {
    if (item.status === 'sent') {
      if (item.cents !== items[at].cents) await putCouponCents(db, item.id, item.cents);
      continue;
    }
    const known = await itemFacts(db, facts, item, weighed.items);
    if (await putVerdict(db, items[at], judgeItem(facts, item, known))) settled.altered.push(item.id);
    for (const { other, isSenior } of known.copies)
      if (!isSenior && other.status === 'ready') settled.outranked.push(other.id);
  }
  await propose(
    db,
    facts.account.customerId,
    payments.filter(({ state }) => state === 'proposed'),
    weighed.shares,
  );
}

async function settleBatch(change: Change, batchId: number, changed: Changed[] | 'all'): Promise<Settled> {
  const { db } = change;
  const facts = await batchFacts(change, batchId);
  const envelopes = groupTransactions(facts.batch.workType, await membersOf(db, batchId));
  const settled: Settled = { altered: [], outranked: [] };
  for (const members of changed === 'all' ? envelopes : touchedBy(envelopes, changed)) {
    if (members.some(isRead)) await settleEnvelope(db, facts, members, settled);
  }
  if (facts.batch.state === 'approved' && (await holdsByItem(db, settled.altered)).size > 0)
    await withdrawApproval(change, facts.batch, 'an item in it now needs a person');
  return settled;
}

/** The items that must be judged again: those that are outranked, and those held as copies of one that has changed. */
async function affectedCopies(db: Database, { altered, outranked }: Settled): Promise<Pick<Item, 'id' | 'batchId'>[]> {
  const affected = new Set(outranked);
  for (const some of inChunks(altered)) {
    for (const { itemId } of await db.selectFrom('holds').select('itemId').where('otherItem', 'in', some).execute())
      affected.add(itemId);
  }
  const items = [];
  for (const some of inChunks([...affected]))
    items.push(...(await db.selectFrom('items').select(['id', 'batchId']).where('id', 'in', some).execute()));
  return items;
}

/** Judges a batch's changed items, or all of it, and then any copies of them, in whichever batch those are. */
export async function settle(change: Change, batchId: number, changed: Changed[] | 'all'): Promise<void> {
  const changedIds = changed === 'all' ? [] : idsOf(changed);
  await dropProposals(change.db, changedIds);
  const first = await settleBatch(change, batchId, changed);
  const waiting = [{ ...first, altered: [...first.altered, ...changedIds] }];
  for (const settled of waiting) {
    const copies = await affectedCopies(change.db, settled);
    for (const [otherBatchId, some] of Map.groupBy(copies, (copy) => copy.batchId)) {
      const next = await settleBatch(change, otherBatchId, some);
      if (next.altered.length > 0) waiting.push(next);
    }
  }
}
