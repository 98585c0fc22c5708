// An item's legal moves. Once it is sent, its state is its fate, if it has one.

import { sql, type Updateable } from 'kysely';
import type { ItemStatus } from '../../../domain/workflow/items.ts';
import { FATES, type Fate } from '../../../domain/workflow/returns.ts';
import { inChunks } from '../../../store/insert.ts';
import type { Database, Tables } from '../../../store/schema.ts';
import { destinationOf, type Moves, requireMoved } from '../../core/index.ts';

export type ItemState = ItemStatus | Fate;

const AT_THE_CENTRE = ['sent', 'returned', 'charged-back', 'written-off', 'refused'] as const;

export const ITEM_MOVES = {
  read: { from: ['reading'], to: ['reading', 'held'] },
  edit: { from: ['reading', 'held', 'ready', 'void'], to: ['reading', 'held', 'void'] },
  judge: { from: ['held', 'ready'], to: ['held', 'ready'] },
  send: { from: ['ready'], to: ['sent', 'tested'] },
  takeBack: { from: ['sent', 'tested'], to: ['ready'] },
  comeBack: { from: ['sent'], to: ['returned'] },
  presentAgain: { from: ['returned'], to: ['sent'] },
  settleReturn: { from: ['returned'], to: ['charged-back', 'written-off', 'sent-back'] },
  reopenReturn: { from: ['sent', 'returned', 'charged-back', 'written-off', 'sent-back'], to: ['returned'] },
  hearFromCentre: { from: AT_THE_CENTRE, to: AT_THE_CENTRE },
} as const satisfies Moves<ItemState>;

type ItemValues = Omit<Updateable<Tables['items']>, 'id' | 'status' | 'fate'>;

const isFate = (state: ItemState): state is Fate => state in FATES;

export async function moveItems(
  db: Database,
  name: keyof typeof ITEM_MOVES,
  itemIds: number[],
  { to, ...values }: ItemValues & { to?: ItemState } = {},
): Promise<void> {
  const state = destinationOf<ItemState>(ITEM_MOVES, name, to);
  const columns = isFate(state) ? { status: 'sent' as const, fate: state } : { status: state, fate: null };
  for (const some of inChunks(itemIds)) {
    const { numUpdatedRows } = await db
      .updateTable('items')
      .set({ ...values, ...columns })
      .where('id', 'in', some)
      .where(sql<ItemState>`coalesce(fate, status)`, 'in', ITEM_MOVES[name].from)
      .executeTakeFirstOrThrow();
    requireMoved(name, 'item', some, numUpdatedRows);
  }
}
