// A paying site's refusal of a check that a partner presented.

import { z } from 'zod';
import { addReturn, attach, OUR_OWN, queueSendBack, returnOf, UNPAID_REASONS } from '../../after/returns/index.ts';
import { action, id, Refusal, SUPERVISORS } from '../../core/index.ts';
import { presentments } from '../../records/files/index.ts';
import { getItem } from '../../records/items/index.ts';
import { getReturn, updateReturn } from '../../records/returns/index.ts';
import { today } from '../../settings/organisation/index.ts';
import { giveBack } from './giving-back.ts';
import { dispose } from './peer.ts';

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
    if (!earlier && item.source.received.givenBack)
      throw new Refusal('It has been reversed, so its sender has its money back already.');
    const returnId = !earlier && (await addReturn(inner, OUR_OWN, incoming));
    if (!returnId) throw new Refusal('It has been returned already.');
    if (paid) {
      await attach(inner, returnId, incoming, paid);
    } else {
      await updateReturn(inner.db, returnId, { itemId });
      await giveBack(inner, item, `Sent back: ${incoming.reason}`);
    }
    const problem = await queueSendBack(inner, await getReturn(inner, returnId), item);
    if (problem) throw new Refusal(problem);
    await dispose(inner, item, 'return', code);
  },
);
