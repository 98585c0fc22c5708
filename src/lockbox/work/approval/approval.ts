import { z } from 'zod';
import { dollars } from '../../../domain/money/money.ts';
import { isTender } from '../../../domain/workflow/items.ts';
import {
  type Change,
  type Context,
  change,
  id,
  operation,
  Refusal,
  SUPERVISORS,
  totalCents,
  upkeep,
} from '../../core/index.ts';
import { settle } from '../../judging/settling/index.ts';
import { addBatch, type Batch, getBatch, moveBatch, updateBatch } from '../../records/batches/index.ts';
import { rememberPayers } from '../../records/invoices/index.ts';
import { holdOver, type ItemRow, itemRows } from '../../records/items/index.ts';
import { getAccount } from '../../settings/accounts/index.ts';
import { getOrganisation } from '../../settings/organisation/index.ts';
import { oneTimeCode, requireCode } from '../../settings/users/index.ts';
import { completeIfDone } from './completion.ts';
import { type Totals, totalsOf } from './totals.ts';

/** The items that stay behind: each held one, with the rest of its transaction. In unsorted work a check need not wait for its coupon. */
function stayingBehind({ workType }: Batch, rows: ItemRow[]): ItemRow[] {
  const blocking = rows.filter(({ status, kind }) => status === 'held' && (workType !== 'mixed' || isTender(kind)));
  const transactions = new Set(blocking.map(({ transactionId }) => transactionId));
  return rows.filter(
    ({ status, transactionId }) => status === 'held' || (status === 'ready' && transactions.has(transactionId)),
  );
}

/** The totals of what an approval would let go. */
export function goingTotals(batch: Batch, rows: ItemRow[]): Totals {
  const staying = new Set(stayingBehind(batch, rows));
  return totalsOf(
    batch,
    rows.filter((row) => !staying.has(row)),
  );
}

/** Why this user cannot approve the batch's ready items now, or null if they can. */
export async function approvalObstacle(
  { db, user, scans }: Context,
  batch: Batch,
  rows: ItemRow[],
): Promise<string | null> {
  const { settings } = await getAccount(db, batch.accountId);
  const all = totalsOf(batch, rows);
  const going = goingTotals(batch, rows);
  if (scans.has(batch.id)) return 'The scanner is still running.';
  if (all.reading > 0) return 'Some items are still being read.';
  if (going.count === 0 && !batch.notice)
    return all.held > 0 ? 'No payment is ready yet.' : 'The batch has no payments.';
  if (settings.needsControlTotal && all.controlCents === null)
    return 'This account needs a control total or a deposit ticket.';
  if (all.held > 0 && rows.some(({ status }) => status === 'sent'))
    return 'Put right or void the items that need a person first.';
  if (all.imbalance) return all.imbalance;
  if (settings.maxDepositCents > 0 && going.depositCents > settings.maxDepositCents) {
    return `The deposit is over this account's limit of ${dollars(settings.maxDepositCents)}.`;
  }
  if (user.id === null && batch.notice) return `${batch.notice} A supervisor must approve the batch again.`;
  if (user.id === null)
    return settings.unattended || batch.siteId
      ? null
      : 'This account does not allow unattended release. A supervisor must approve the batch.';
  const worked = await db
    .selectFrom('batchWorkers')
    .select('userId')
    .where('batchId', '=', batch.id)
    .where('userId', '=', user.id)
    .executeTakeFirst();
  return worked && (await getOrganisation(db)).dualControl
    ? 'Someone who did not work on this batch must approve it.'
    : null;
}

/** Moves items to a new batch, with their share of the control totals and the list of who has worked on them. */
async function carryOver({ db, note }: Change, batch: Batch, staying: ItemRow[], rows: ItemRow[]): Promise<number> {
  const { id: batchId, state: _open, ...heading } = batch;
  const all = totalsOf(batch, rows);
  const moved = totalsOf(batch, staying);
  const share = (cents: number, count: number) => ({
    controlCents: all.controlCents === null ? null : cents,
    controlCount: batch.controlCount === null ? null : count,
  });
  const next = await addBatch(db, { ...heading, ...share(moved.cents, moved.count) });
  const less = (given: number | null, now: number, gone: number) => (given ?? now) - gone;
  await updateBatch(
    db,
    batchId,
    share(less(batch.controlCents, all.cents, moved.cents), less(batch.controlCount, all.count, moved.count)),
  );
  for (const item of staying) {
    // Each keeps its transaction, whatever now stands beside it.
    const starts = staying.find(({ transactionId }) => transactionId === item.transactionId) === item ? 1 : 0;
    await holdOver(db, item, next.id, starts);
    note({ batchId, itemId: item.id, detail: `Held over to batch ${next.id}.` });
  }
  note({ batchId: next.id, detail: `Held over from batch ${batchId}.` });
  for (const { userId } of await db
    .selectFrom('batchWorkers')
    .select('userId')
    .where('batchId', '=', batchId)
    .execute()) {
    await db.insertInto('batchWorkers').values({ batchId: next.id, userId }).execute();
  }
  await db.deleteFrom('undoSteps').where('batchId', '=', batchId).execute();
  return next.id;
}

/** Gives the batch that any held items have moved to. */
async function approve(inner: Change, batch: Batch, rows: ItemRow[]): Promise<number | null> {
  const { db, user, note } = inner;
  if (batch.state !== 'open') throw new Refusal(`Batch ${batch.id} is not open.`);
  const obstacle = await approvalObstacle(inner, batch, rows);
  if (obstacle) throw new Refusal(obstacle);
  const staying = stayingBehind(batch, rows);
  const heldOver = staying.length > 0 ? await carryOver(inner, batch, staying, rows) : null;
  const going = await itemRows(db, batch.id);
  const { count, cents } = totalsOf(batch, going);
  await moveBatch(db, 'approve', batch.id, { approvedBy: user.name, scanFault: null });
  note({ batchId: batch.id, detail: `${count} items, ${dollars(cents)}.` });
  await rememberPayers(db, batch, going);
  await completeIfDone(inner, batch.id);
  inner.scheduler.wake();
  return heldOver;
}

/** Approves a batch's ready items with no one asked, if that is allowed, and otherwise gives the reason. */
export async function release(inner: Change, batchId: number): Promise<string | null> {
  const system = { ...inner, user: { ...inner.user, id: null } };
  const batch = await getBatch(inner, batchId);
  const rows = await itemRows(inner.db, batchId);
  const obstacle = await approvalObstacle(system, batch, rows);
  if (obstacle) inner.note({ batchId, detail: `Not released. ${obstacle}` });
  else await approve(system, batch, rows);
  return obstacle;
}

/** `seen` is what the supervisor's screen showed. If the batch is no longer that, they must look again. */
export const approveBatch = operation(
  SUPERVISORS,
  z.object({ id, code: oneTimeCode, seen: z.object({ documents: z.int(), held: z.int(), cents: totalCents }) }),
  async (context, { id: batchId, code, seen }) => {
    const batch = await getBatch(context, batchId);
    // Rules and other batches may have changed since each item was last judged.
    if (batch.state === 'open') await upkeep(context, 'batch.judge', (inner) => settle(inner, batchId, 'all'));
    const obstacle = await approvalObstacle(context, batch, await itemRows(context.db, batchId));
    if (obstacle) throw new Refusal(obstacle);
    await requireCode(context, code);
    return change(context, 'batch.approve', async (inner) => {
      const current = await getBatch(inner, batchId);
      const rows = await itemRows(inner.db, batchId);
      const now = totalsOf(current, rows);
      if (now.documents !== seen.documents || now.held !== seen.held || now.cents !== seen.cents) {
        throw new Refusal('The batch has changed since you looked at it. Check it again.', 'stale');
      }
      return { heldOver: await approve(inner, current, rows) };
    });
  },
);
