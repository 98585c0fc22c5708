// The one way that a person changes an item: checked against their screen's version, recorded, and undoable.

import { z } from 'zod';
import { type Change, id, Refusal } from '../../core/index.ts';
import { settle } from '../../judging/settling/index.ts';
import { batchToChange } from '../../records/batches/index.ts';
import { type Editable, editableOf, getItem, type Item, putInputs } from '../../records/items/index.ts';

/** An item as someone last saw it. */
export const seenItem = z.object({ id, version: z.int().min(0) });

export async function itemToEdit(change: Change, seen: z.output<typeof seenItem>): Promise<Item> {
  const item = await getItem(change, seen.id);
  if (item.version !== seen.version)
    throw new Refusal(`Someone else has just changed item ${item.id}. Look at it again.`, 'stale');
  return item;
}

/** For a change that no one can undo, such as a back that comes late. New images are read afresh. */
export async function putEditable(
  change: Change,
  item: Item,
  patch: Partial<Editable> & { touched?: 1 },
): Promise<void> {
  if (item.status === 'sent') throw new Refusal(`Item ${item.id} has been deposited, so it cannot be changed.`);
  if (item.source.received?.givenBack)
    throw new Refusal(`Item ${item.id} has gone back to its sender, so it cannot be changed.`);
  await putInputs(change.db, item, patch);
  await settle(change, item.batchId, [item]);
  if (patch.source) change.reader.wake();
}

/** `label` says what was done, for the audit trail and the undo button. */
export async function editItem(
  change: Change,
  item: Item,
  label: string,
  patch: Partial<Editable>,
  as: 'work' | 'oversight' = 'work',
): Promise<void> {
  const { db, user, note } = change;
  const { id: itemId, batchId } = item;
  await batchToChange(change, batchId, as);
  const before = await editableOf(db, item);
  await putEditable(change, item, { ...patch, touched: 1 });
  note({ batchId, itemId, detail: label });
  if (user.id === null) return;

  const step = {
    label: `Item ${itemId}: ${label}`,
    before: JSON.stringify(before),
    after: JSON.stringify({ ...before, ...patch }),
  };
  await db
    .insertInto('undoSteps')
    .values({ ...step, batchId, itemId, userId: user.id })
    .execute();
}
