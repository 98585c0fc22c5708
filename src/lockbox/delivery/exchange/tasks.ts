// Next-day dispositions: a paying site gives them, and at the presenting site each becomes a task.

import { z } from 'zod';
import { keysOf } from '../../../domain/keys.ts';
import { DISPOSITIONS, type Disposition } from '../../../domain/workflow/exchange.ts';
import { addReturn, attach, reasonOf, returnOf } from '../../after/returns/index.ts';
import {
  action,
  byId,
  type Change,
  type Context,
  change,
  found,
  id,
  inTurn,
  nothing,
  operation,
  Refusal,
  SUPERVISORS,
  unlessBusy,
} from '../../core/index.ts';
import { presentments } from '../../records/files/index.ts';
import { getItem, itemsNumbered, loadItems } from '../../records/items/index.ts';
import { today } from '../../settings/organisation/index.ts';
import { putLink, visit } from '../sites/index.ts';
import { giveBack } from './giving-back.ts';
import { dispose, reportWhatStands, sendReports } from './peer.ts';

/** X9.100-180's codes for an image that is missing, and for one that is of no use. */
const MISSING = '41';
const UNUSABLE = 'U';

/** A reversal gives up a check that has not gone further, and asks for its paper. A holdover puts it off a day. */
export const disposeItem = action(
  'item.dispose',
  SUPERVISORS,
  z.object({ id, kind: z.enum(['reversal', 'holdover']) }),
  async (inner, { id: itemId, kind }) => {
    const item = await getItem(inner, itemId);
    const { received } = item.source;
    if (!received || item.status === 'sent' || item.status === 'void')
      throw new Refusal('This is only for a partner’s check that is still here.');
    const reason = kind === 'holdover' ? '' : received.images === 'missing' ? MISSING : UNUSABLE;
    if (!(await dispose(inner, item, kind, reason)))
      throw new Refusal('This site has no controlling site to pass that on. Send the check back instead.');
    inner.note({ batchId: item.batchId, itemId, detail: `${DISPOSITIONS[kind]}.` });
    if (kind === 'holdover') return;
    await giveBack(inner, item, 'Reversed, for its sender to present the paper.');
  },
);

const text = z.string().max(300);
const heard = z.array(
  z.object({
    id,
    sequence: text,
    kind: z.enum(keysOf(DISPOSITIONS)),
    reason: text,
    cents: z.int(),
    partner: text,
    file: text,
  }),
);

const TASKS: Record<Disposition, (partner: string, reason: string) => string> = {
  return: (partner, reason) =>
    `${partner} is returning it: ${reason}. When it comes, present it again or charge it back.`,
  reversal: (partner, reason) => `${partner} cannot use it: ${reason}. Find the paper, and send it from Returns.`,
  holdover: (partner) => `${partner} is holding it over. Keep the paper another day.`,
};

async function addTask(
  inner: Change,
  { sequence, kind, reason, cents, partner, file }: z.output<typeof heard>[number],
): Promise<void> {
  const { db, note } = inner;
  const sent = await presentments(db)
    .where('itemId', 'in', await itemsNumbered(db, [sequence]))
    .where('files.name', '=', file)
    .where('items.cents', '=', cents)
    .executeTakeFirst();
  if (!sent)
    return note({
      detail: `${partner} gave a ${kind} for item ${sequence}, which is not one that we sent in ${file}.`,
    });
  const [item] = await loadItems(db, [sent.itemId]);
  const madeOn = await today(inner);
  const task = {
    key: `${file} ${sequence} ${kind}`,
    itemId: item.id,
    kind,
    madeOn,
    text: TASKS[kind](partner, reasonOf(reason, 'x9.100-180').reason.toLowerCase()),
  };
  if (
    !(await db
      .insertInto('tasks')
      .values(task)
      .onConflict((conflict) => conflict.column('key').doNothing())
      .returning('id')
      .executeTakeFirst())
  )
    return;
  note({ batchId: item.batchId, itemId: item.id, detail: task.text });
  // No return cash letter follows a reversal, so it ends the presentment itself.
  const incoming = returnOf(item, reason, madeOn);
  const returnId =
    kind === 'reversal' && sent.live ? await addReturn(inner, `A reversal by ${partner}`, incoming, sent.id) : null;
  if (returnId) await attach(inner, returnId, incoming, sent);
}

/** Does nothing at a site that is under no controlling site. */
export function visitControl(
  context: Context,
  { wait = false, signal }: { wait?: boolean; signal?: AbortSignal } = {},
): Promise<void> {
  return (wait ? inTurn : unlessBusy)(context, 'control', () =>
    visit(context, 'control', signal, async (ask, { cursor }) => {
      await reportWhatStands(context);
      await sendReports(context, ask);
      const dispositions = await ask('site.dispositions', { cursor }, heard);
      if (dispositions.length === 0) return;
      await change(context, 'task.add', async (inner) => {
        for (const disposition of dispositions) await addTask(inner, disposition);
        await putLink(inner.db, 'control', { cursor: dispositions[dispositions.length - 1].id });
      });
    }),
  );
}

export const listTasks = operation(SUPERVISORS, nothing, ({ db, user }) =>
  db
    .selectFrom('tasks')
    .innerJoin('items', 'items.id', 'itemId')
    .select(['tasks.id', 'itemId', 'batchId', 'tasks.kind', 'text', 'madeOn', 'cents'])
    .where('doneBy', 'is', null)
    .$if(user.accountIds !== null, (query) => query.where('accountId', 'in', user.accountIds ?? []))
    .orderBy('tasks.id')
    .limit(1000)
    .execute(),
);

export const finishTask = action('task.finish', SUPERVISORS, byId, async (inner, task) => {
  const done = await inner.db
    .updateTable('tasks')
    .set({ doneBy: inner.user.name })
    .where('id', '=', task.id)
    .returning(['itemId', 'kind'])
    .executeTakeFirst();
  const { itemId, kind } = found(done, 'task');
  inner.note({ batchId: (await getItem(inner, itemId)).batchId, itemId, detail: `The ${kind} has been dealt with.` });
});
