// A paying site's refusal of a check that a partner presented.
import { z } from 'zod';
import { parseMicr } from '../../domain/micr/micr.ts';
import { RETURN_REASONS_180 } from '../../formats/x9/records/return-reasons.ts';
import { batchToChange } from '../batches/batch.ts';
import { dispose } from '../exchange/peer.ts';
import { id } from '../inputs.ts';
import { action, SUPERVISORS } from '../operation.ts';
import { Refusal } from '../refusal.ts';
import { getItem, type Item } from '../review/item.ts';
import { voidItems } from '../review/settle.ts';
import { today } from '../set-up/organisation.ts';
import { type IncomingReturn, reasonOf } from './incoming.ts';
import { presentments } from './match.ts';
import { getReturn } from './return.ts';
import { OUR_OWN, queueSendBack } from './send-back.ts';
import { addReturn, attach } from './take-in.ts';

export const UNPAID_REASONS = Object.fromEntries(
  Object.entries(RETURN_REASONS_180).filter(([code]) => !/^9./.test(code)),
);

/** A return of an item that no return file has told us of. */
export function returnOf(item: Item, code: string, date: string): IncomingReturn {
  const { routing, onUs, auxOnUs, epc } = parseMicr(item.line ?? '');
  const line = { routing: routing ?? '', onUs: onUs ?? '', auxOnUs: auxOnUs ?? '', epc: epc ?? '' };
  const history = { endorsements: [], reasonList: 'x9.100-180' as const };
  const numbers = { numbers: [], sequence: String(item.id), dates: [], date };
  return {
    kind: 'return',
    ...reasonOf(code, history.reasonList),
    cents: item.cents ?? 0,
    facts: { method: 'image', test: null, ...line, ...numbers, history, payer: '' },
  };
}

/** For a partner's check that is drawn on us, or that we will not take further. */
export const returnUnpaid = action(
  'item.return',
  SUPERVISORS,
  z.object({ id, code: z.string().refine((code) => Object.hasOwn(UNPAID_REASONS, code), 'Choose a reason.') }),
  async (inner, { id: itemId, code }) => {
    const item = await getItem(inner, itemId);
    if (!item.source.received) throw new Refusal('Only a check from a partner’s cash letter can be sent back.');
    const paid = await presentments(inner.db).where('itemId', '=', itemId).where('live', '=', 1).executeTakeFirst();
    if (paid && paid.method !== 'on-us')
      throw new Refusal('It has gone on to another bank, which alone can return it.');
    const incoming = returnOf(item, code, await today(inner));
    const earlier = await inner.db
      .selectFrom('returns')
      .select('id')
      .where('itemId', '=', itemId)
      .where('kind', '=', 'return')
      .executeTakeFirst();
    const returnId = !earlier && (await addReturn(inner, OUR_OWN, incoming));
    if (!returnId) throw new Refusal('It has been returned already.');
    if (paid) {
      await attach(inner, returnId, incoming, paid);
    } else {
      await inner.db.updateTable('returns').set({ itemId }).where('id', '=', returnId).execute();
      if (item.status !== 'void') {
        await batchToChange(inner, item.batchId, 'oversight');
        await voidItems(inner, item.batchId, [itemId], `Sent back: ${incoming.reason}`);
      }
    }
    const problem = await queueSendBack(inner, await getReturn(inner, returnId), item);
    if (problem) throw new Refusal(problem);
    await dispose(inner, item, 'return', code);
  },
);
