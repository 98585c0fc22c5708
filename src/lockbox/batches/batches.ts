// Opening, listing, showing and cancelling batches.

import { z } from 'zod';
import { keysOf } from '../../domain/keys.ts';
import { dollars } from '../../domain/money/money.ts';
import { CHANNELS, WORK_TYPES } from '../../domain/workflow/batches.ts';
import { scanStatus } from '../capture/scanning.ts';
import { requireRecoveryKey } from '../care/recovery-key.ts';
import { byId, filled, id, line, totalCents } from '../inputs.ts';
import { ANYONE, action, CAPTURERS, operation, requireAccount } from '../operation.ts';
import { describeFiles } from '../outbox/files.ts';
import { Refusal } from '../refusal.ts';
import { itemRows, listedItem } from '../review/item.ts';
import { settle, voidItems } from '../review/settle.ts';
import { lastUndoStep } from '../review/undo.ts';
import { getAccount } from '../set-up/accounts.ts';
import { today } from '../set-up/organisation.ts';
import { approvalObstacle, goingTotals } from './approval.ts';
import { batchToChange, getBatch } from './batch.ts';
import { hintsFor, totalsOf } from './totals.ts';

const heading = z.object({
  workType: z.enum(keysOf(WORK_TYPES)),
  channel: z.enum(keysOf(CHANNELS)).default('mail'),
  controlCents: totalCents.nullable().default(null),
  controlCount: z.int().min(0).max(9999).nullable().default(null),
});
const describe = ({ workType, controlCents, controlCount }: z.output<typeof heading>): string =>
  `${WORK_TYPES[workType]}; control total ${controlCents === null ? 'none' : dollars(controlCents)}; control count ${controlCount ?? 'none'}.`;

export const openBatch = action(
  'batch.open',
  CAPTURERS,
  heading.extend({ accountId: id, lockbox: line(12).default('') }),
  async (change, given) => {
    const { db, user, clock, note } = change;
    requireAccount(change, given.accountId);
    const { profileId, settings, withdrawn } = await getAccount(db, given.accountId);
    if (withdrawn) throw new Refusal('The central site no longer lets this branch use that account.');
    await requireRecoveryKey(change);
    const lockbox = given.lockbox || (settings.lockboxes[0] ?? '');
    if (lockbox && !settings.lockboxes.includes(lockbox)) throw new Refusal(`This account has no lockbox ${lockbox}.`);
    const opened = {
      state: 'open',
      businessDate: await today(change),
      openedBy: user.name,
      openedAt: clock().toISOString(),
    } as const;
    const batch = await db
      .insertInto('batches')
      .values({ ...given, ...opened, profileId, lockbox })
      .returning('id')
      .executeTakeFirstOrThrow();
    await batchToChange(change, batch.id);
    note({ batchId: batch.id, detail: describe(given) });
    return batch;
  },
);

export const amendBatch = action(
  'batch.amend',
  CAPTURERS,
  heading.extend({ id }),
  async (change, { id: batchId, ...given }) => {
    const before = await batchToChange(change, batchId);
    await change.db.updateTable('batches').set(given).where('id', '=', batchId).execute();
    change.note({ batchId, detail: describe(given) });
    if (before.workType !== given.workType || before.channel !== given.channel) await settle(change, batchId, 'all');
  },
);

export const cancelBatch = action(
  'batch.cancel',
  CAPTURERS,
  z.object({ id, reason: filled(200) }),
  async (change, { id: batchId, reason }) => {
    if (change.scans.has(batchId)) throw new Refusal('Stop the scanner first.');
    await batchToChange(change, batchId);
    const live = (await itemRows(change.db, batchId)).filter(({ status }) => status !== 'void');
    if (live.some(({ status }) => status === 'sent'))
      throw new Refusal('Part of this batch has been deposited. Void the other items one by one.');
    await voidItems(
      change,
      batchId,
      live.map((item) => item.id),
      `Batch cancelled: ${reason}`,
    );
    await change.db.updateTable('batches').set({ state: 'cancelled' }).where('id', '=', batchId).execute();
    change.note({ batchId, detail: reason });
  },
);

const PAGE = 50;

/** Either all the work in hand, or a page of what is finished. The newest first. */
export const listBatches = operation(
  ANYONE,
  z.object({ finished: z.boolean().default(false), before: id.optional() }),
  async ({ db, user }, { finished, before }) => {
    let query = db
      .selectFrom('batches')
      .innerJoin('accounts', 'accounts.id', 'batches.accountId')
      .selectAll('batches')
      .select('accounts.name as accountName')
      .where('state', finished ? 'not in' : 'in', ['open', 'approved'])
      .orderBy('batches.id', 'desc')
      .limit(finished ? PAGE : 1000);
    if (before) query = query.where('batches.id', '<', before);
    if (user.accountIds) query = query.where('accountId', 'in', user.accountIds);
    const rows = await query.execute();
    const batches = await Promise.all(
      rows.map(async (batch) => ({ ...batch, totals: totalsOf(batch, await itemRows(db, batch.id)) })),
    );
    return { batches, more: finished && rows.length === PAGE };
  },
);

export const showBatch = operation(ANYONE, byId, async (context, { id: batchId }) => {
  const { db } = context;
  const batch = await getBatch(context, batchId);
  const [rows, account] = [await itemRows(db, batchId), await getAccount(db, batch.accountId)];
  const totals = totalsOf(batch, rows);
  const files = await db
    .selectFrom('items')
    .innerJoin('presentments', 'presentments.itemId', 'items.id')
    .innerJoin('files', 'files.id', 'presentments.fileId')
    .selectAll('files')
    .distinct()
    .where('batchId', '=', batchId)
    .execute();
  return {
    ...batch,
    accountName: account.name,
    items: rows.map(listedItem),
    totals,
    going: goingTotals(batch, rows),
    hints: await hintsFor(db, batch, rows, totals),
    obstacle: batch.state === 'open' ? await approvalObstacle(context, batch, rows) : null,
    undo: (await lastUndoStep(context, batchId))?.label ?? null,
    scan: scanStatus(context, batch),
    files: (await describeFiles(context, files)).map(({ id, name, test, state, savable }) => ({
      id,
      name,
      test,
      state,
      savable,
    })),
  };
});
