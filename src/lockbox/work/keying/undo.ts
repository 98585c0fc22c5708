import { isDeepStrictEqual } from 'node:util';
import { action, byId, CAPTURERS, type Context, Refusal } from '../../core/index.ts';
import { batchToChange } from '../../records/batches/index.ts';
import { editableOf, getItem } from '../../records/items/index.ts';
import { putEditable } from './edit.ts';

export const lastUndoStep = ({ db, user }: Context, batchId: number) =>
  db
    .selectFrom('undoSteps')
    .selectAll()
    .where('batchId', '=', batchId)
    .where('userId', '=', user.id ?? 0)
    .orderBy('id', 'desc')
    .limit(1)
    .executeTakeFirst();

/** Takes back the user's own last change to a batch, unless someone else has changed that item since. */
export const undo = action('item.undo', CAPTURERS, byId, async (change, { id: batchId }) => {
  await batchToChange(change, batchId);
  const step = await lastUndoStep(change, batchId);
  if (!step) throw new Refusal('You have nothing to undo in this batch.');
  const item = await getItem(change, step.itemId);
  if (!isDeepStrictEqual(await editableOf(change.db, item), JSON.parse(step.after)))
    throw new Refusal(`Someone else has changed item ${item.id} since, so this cannot be undone.`, 'stale');
  await change.db.deleteFrom('undoSteps').where('id', '=', step.id).execute();
  await putEditable(change, item, JSON.parse(step.before));
  change.note({ batchId, itemId: item.id, detail: `Undid "${step.label}"` });
  return { itemId: item.id };
});
