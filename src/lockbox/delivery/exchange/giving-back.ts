import { type Change, Refusal } from '../../core/index.ts';
import { batchToChange } from '../../records/batches/index.ts';
import { getItem, type Item, putInputs } from '../../records/items/index.ts';
import { voidItems } from '../../work/keying/index.ts';

/** Voids a partner's check whose money goes back to its sender. It can never be restored, or be given back twice. */
export async function giveBack(inner: Change, item: Item, reason: string): Promise<void> {
  const { received } = item.source;
  if (!received) throw new Refusal('Only a check from a partner’s cash letter can be sent back.');
  if (item.status !== 'void') {
    await batchToChange(inner, item.batchId, 'oversight');
    await voidItems(inner, item.batchId, [item.id], reason);
  }
  await putInputs(inner.db, await getItem(inner, item.id), {
    source: { ...item.source, received: { ...received, givenBack: true } },
  });
}
