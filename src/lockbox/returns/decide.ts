// Deciding what is done with a returned check, by a person or by the account's rule.

import { z } from 'zod';
import { keysOf } from '../../domain/keys.ts';
import { type Fate, REMEDIES, type Remedy } from '../../domain/workflow/returns.ts';
import { toJson } from '../../store/json.ts';
import { byId, id, line } from '../inputs.ts';
import { action, type Change, KEYERS, SUPERVISORS } from '../operation.ts';
import { found, Refusal } from '../refusal.ts';
import type { Item } from '../review/item.ts';
import { getAccount } from '../set-up/accounts.ts';
import { learnCorrection } from './corrections.ts';
import { numberAgain } from './numbers.ts';
import { nextClearing, obstaclesTo, type Particulars, particulars } from './remedies.ts';
import { getReturn, putReturn, type Return } from './return.ts';
import { queueSendBack } from './send-back.ts';

async function openReturn(inner: Change, returnId: number): Promise<[Return, Item]> {
  const { item, ...returned } = await getReturn(inner, returnId, ['open']);
  return [returned, found(item ?? undefined, 'item')];
}

async function putFate({ db }: Change, itemId: number, fate: Fate): Promise<void> {
  await db.updateTable('items').set({ fate }).where('id', '=', itemId).execute();
}

async function obstacleTo(inner: Change, remedy: Remedy, returned: Return, item: Item): Promise<string | null> {
  const obstacle = (await obstaclesTo(inner, returned, item))[remedy];
  return obstacle === undefined ? 'That does not suit the way that it was presented.' : obstacle;
}

/** Gives the obstacle, having changed nothing, if the remedy is not allowed. */
async function apply(
  inner: Change,
  remedy: Remedy,
  [returned, item]: [Return, Item],
  given: Particulars,
  why: string,
): Promise<string | null> {
  const obstacle = await obstacleTo(inner, remedy, returned, item);
  if (obstacle) return obstacle;
  if (remedy === 'charge-back' || remedy === 'write-off') {
    const state = remedy === 'charge-back' ? 'charged-back' : 'written-off';
    await putReturn(inner.db, returned.id, { state, next: null, remark: why || null });
    await putFate(inner, item.id, state);
  } else if (remedy === 'send-back') {
    const problem = await queueSendBack(inner, returned, item);
    if (problem) return problem;
  } else {
    const next = await nextClearing(inner, remedy, returned, item, given);
    if (Array.isArray(next)) return next.join(' ');
    if (next.method === 'image') next.sequence = await numberAgain(inner.db, item.id);
    if (remedy === 'repair' && next.method === 'ach' && returned.was?.method === 'ach')
      await learnCorrection(inner, returned.was, next, `Repair of item ${item.id}.`);
    await putReturn(inner.db, returned.id, { state: 'to-present', next: toJson(next), remark: why || null });
  }
  inner.note({ batchId: item.batchId, itemId: item.id, detail: `${REMEDIES[remedy]}. ${why}`.trim() });
  return null;
}

const FOR_FUNDS = {
  ask: [],
  again: ['image', 'retry'],
  'again-then-rck': ['image', 'retry', 'rck'],
  rck: ['rck', 'retry'],
  'charge-back': [],
} as const;

/** The first remedy in the account's rule that is allowed. Wrong numbers and bad images always wait for a person. */
export async function applyRule(inner: Change, returnId: number): Promise<void> {
  const open = await openReturn(inner, returnId);
  const [{ cause, cents }, item] = open;
  const { fundsReturns, finalReturns, writeOffCents, unattended } = (await getAccount(inner.db, item.accountId))
    .settings;
  const end = cents <= writeOffCents ? 'write-off' : 'charge-back';
  const remedies: Remedy[] = [];
  if (item.source.received) remedies.push(...(unattended ? ['send-back' as const] : []));
  else if (cause === 'funds' && fundsReturns !== 'ask') remedies.push(...FOR_FUNDS[fundsReturns], end);
  else if (cause === 'final' && finalReturns !== 'ask') remedies.push(end);
  for (const remedy of remedies) if (!(await apply(inner, remedy, open, {}, 'By the account’s rule.'))) return;
}

export const decideReturn = action(
  'return.decide',
  SUPERVISORS,
  particulars.extend({ id, remedy: z.enum(keysOf(REMEDIES)), reason: line(200).default('') }),
  async (inner, { id: returnId, remedy, reason, ...given }) => {
    const obstacle = await apply(inner, remedy, await openReturn(inner, returnId), given, reason);
    if (obstacle) throw new Refusal(obstacle);
  },
);

/** An operator's repair sends money somewhere new, so it waits for a supervisor. */
export const proposeRepair = action(
  'return.repair',
  KEYERS,
  particulars.extend({ id }),
  async (inner, { id: returnId, ...given }) => {
    const [returned, item] = await openReturn(inner, returnId);
    const obstacle = await obstacleTo(inner, 'repair', returned, item);
    const next = obstacle ? [obstacle] : await nextClearing(inner, 'repair', returned, item, given);
    if (Array.isArray(next)) throw new Refusal(next.join(' '));
    await putReturn(inner.db, returnId, {
      next: toJson(next),
      remark: `${inner.user.name} has repaired it, for a supervisor to approve.`,
    });
    inner.note({ batchId: item.batchId, itemId: item.id, detail: 'Repaired, for a supervisor to approve.' });
  },
);

/** Takes back a decision that has not yet left in any file. */
export const reopenReturn = action('return.reopen', SUPERVISORS, byId, async (inner, { id: returnId }) => {
  const { item, postingId, presentmentId } = await getReturn(inner, returnId, [
    'to-present',
    'to-return',
    'charged-back',
    'written-off',
    'dismissed',
  ]);
  if (postingId) throw new Refusal('The chargeback has been posted, so it stands.');
  if (item && !presentmentId) throw new Refusal('Its item has been voided, so it must go back to the partner.');
  await putReturn(inner.db, returnId, {
    state: item ? 'open' : 'unmatched',
    next: null,
    profileId: null,
    remark: null,
  });
  if (item) await putFate(inner, item.id, 'returned');
  inner.note({ batchId: item?.batchId, itemId: item?.id, detail: `The decision on return ${returnId} is taken back.` });
});
