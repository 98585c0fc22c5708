// The heads-down queues. Each operator is lent a few items at a time, so that two are never shown the same one.

import { z } from 'zod';
import { keysOf } from '../../../domain/keys.ts';
import { QUEUES, type Queue } from '../../../domain/workflow/hold-causes.ts';
import { ANYONE, type Context, id, KEYERS, nothing, operation } from '../../core/index.ts';
import { heldFor, loadItems } from '../../records/items/index.ts';
import { viewOf } from './views.ts';

const LOAN = { items: 5, ms: 90_000 };

function heldItems({ db, user }: Context) {
  return db
    .selectFrom('items')
    .where('status', '=', 'held')
    .$if(user.accountIds !== null, (query) => query.where('accountId', 'in', user.accountIds ?? []));
}

/** How many items wait for each kind of attention. */
export async function countHolds(
  context: Context,
): Promise<Record<Queue | 'duplicate' | 'supervisor' | 'other', number>> {
  const rows = await heldItems(context)
    .innerJoin('holds', 'itemId', 'items.id')
    .select(['itemId', 'code', 'overriddenBy'])
    .execute();
  const held = [...Map.groupBy(rows, ({ itemId }) => itemId).values()];
  const having = (code: string) =>
    held.filter((holds) => holds.some((hold) => hold.code === code || hold.overriddenBy === code)).length;
  return {
    micr: having('micr'),
    amount: having('amount'),
    scanline: having('scanline'),
    account: having('account'),
    duplicate: having('duplicate'),
    supervisor: having('supervisor'),
    other: held.filter((holds) =>
      holds.every(
        ({ code, overriddenBy }) => !(code in QUEUES) && code !== 'duplicate' && overriddenBy !== 'supervisor',
      ),
    ).length,
  };
}

export const listQueues = operation(ANYONE, nothing, countHolds);

/** The oldest work that no one else has. It replaces the user's last loan. `without` is what they have keyed or skipped. */
export const takeWork = operation(
  KEYERS,
  z.object({ queue: z.enum(keysOf(QUEUES)), without: z.array(id).max(2000).default([]) }),
  async (context, { queue, without }) => {
    const userId = context.user.id ?? 0;
    const now = context.clock();
    const ids = await context.db.transaction().execute(async (db) => {
      await db
        .deleteFrom('claims')
        .where((row) =>
          row.or([
            row('until', '<', now.toISOString()),
            row.and([row('userId', '=', userId), row('itemId', 'not in', [0, ...without.slice(-LOAN.items)])]),
          ]),
        )
        .execute();
      const free = await heldItems({ ...context, db })
        .select('id')
        .where('id', 'in', heldFor(db, queue))
        .where('id', 'not in', db.selectFrom('claims').select('itemId'))
        .where('id', 'not in', [0, ...without])
        .orderBy('id')
        .limit(LOAN.items)
        .execute();
      const until = new Date(now.getTime() + LOAN.ms).toISOString();
      if (free.length > 0)
        await db
          .insertInto('claims')
          .values(free.map((item) => ({ itemId: item.id, userId, until })))
          .execute();
      return free.map((item) => item.id);
    });
    const items = (await loadItems(context.db, ids)).sort((a, b) => a.id - b.id);
    return Promise.all(items.map((item) => viewOf(context, item)));
  },
);

/** Hands back what was lent, on leaving the queue. */
export const returnWork = operation(KEYERS, nothing, async ({ db, user }) => {
  await db
    .deleteFrom('claims')
    .where('userId', '=', user.id ?? 0)
    .execute();
});
