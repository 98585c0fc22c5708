// What the bank has said of a file, as a supervisor records it.

import { z } from 'zod';
import type { FileState } from '../../../domain/workflow/clearing.ts';
import { readReply } from '../../../formats/bank-reply/index.ts';
import { type Change, change, filled, id, line, operation, Refusal, SUPERVISORS } from '../../core/index.ts';
import { FILE_MOVES, getFile, moveFile, type StoredFile } from '../../records/files/index.ts';
import { itemsNumbered } from '../../records/items/index.ts';
import { oneTimeCode, requireCode } from '../../settings/users/index.ts';
import { noteArrival } from './arrival.ts';
import { putBack, takeBack, takeBackSome } from './take-back.ts';

export async function acknowledge(
  inner: Change,
  file: StoredFile,
  move: 'accept' | 'acceptEarlierCopy' | 'reject' | 'reinstate',
  remark: string,
): Promise<void> {
  const sentAt = file.sentAt ?? (move === 'reject' ? null : inner.clock().toISOString());
  const moved = await moveFile(inner.db, move, file, { remark, sentAt, replyAdvice: null });
  if (!moved) throw new Refusal(`${file.name} has just changed. Look at it again.`, 'stale');
  inner.note({ detail: `${file.name} is ${moved.state}. ${remark}` });
  if (move === 'reject') await takeBack(inner, file, remark);
  else if (file.state !== 'sent' && file.state !== 'accepted') await noteArrival(inner, file);
}

const USUAL_WORDS = { acceptedText: 'accepted', rejectedText: 'rejected' };

/** A bank that refuses a file because it has a copy has the checks, so that refusal frees nothing. */
function requireNoOtherCopy(file: StoredFile, remark: string): void {
  const mayBeSecondCopy =
    file.resendOf !== null || [remark, file.remark ?? ''].some((text) => readReply(text, USUAL_WORDS).duplicate);
  if (mayBeSecondCopy && file.method !== 'images')
    throw new Refusal(
      `The bank may have an earlier copy of ${file.name}. Say whether it refused this one as a duplicate, or has taken no copy at all.`,
    );
}

const verdict = z.object({
  id,
  accepted: z.boolean(),
  remark: line(300),
  /** For a refusal of what may be a second copy: `kept` if the bank has an earlier one, and `none` if it has taken no copy. */
  earlierCopy: z.enum(['kept', 'none']).optional(),
  code: oneTimeCode,
});

function moveFor({ accepted, earlierCopy }: z.output<typeof verdict>) {
  if (accepted) return 'accept';
  return earlierCopy === 'kept' ? 'acceptEarlierCopy' : 'reject';
}

/** A rejection frees checks to be sent again, so it needs a code as sending does. */
export const enterAcknowledgement = operation(SUPERVISORS, verdict, async (context, given) => {
  const { id: fileId, remark, code } = given;
  const move = moveFor(given);
  const file = await getFile(context, fileId, FILE_MOVES[move].from);
  if (move === 'reject') {
    if (!remark) throw new Refusal('Say why the file was rejected.');
    if (given.earlierCopy !== 'none') requireNoOtherCopy(file, remark);
  }
  if (move === 'acceptEarlierCopy' && file.state === 'queued' && file.resendOf === null)
    throw new Refusal(`${file.name} has not been sent, so the bank can have no copy.`);
  if (move !== 'accept') await requireCode(context, code);
  await change(context, 'file.acknowledge', async (inner) =>
    acknowledge(inner, await getFile(inner, fileId, FILE_MOVES[move].from), move, remark),
  );
});

const MOST_REJECTED = 1000;

/** `sequences` are the numbers that the file gave its checks. The bank has accepted the others. */
export const rejectItems = operation(
  SUPERVISORS,
  z.object({
    id,
    sequences: z.array(id).min(1, 'Give at least one item.').max(MOST_REJECTED),
    remark: filled(300),
    code: oneTimeCode,
  }),
  async (context, { id: fileId, sequences, remark, code }) => {
    await getFile(context, fileId, FILE_MOVES.accept.from);
    await requireCode(context, code);
    await change(context, 'file.reject-items', async (inner) => {
      const file = await getFile(inner, fileId, FILE_MOVES.accept.from);
      const itemIds = new Set<number>();
      for (const sequence of sequences) {
        const traced = await inner.db
          .selectFrom('presentments')
          .select('itemId')
          .where('fileId', '=', fileId)
          .where('trace', '=', String(sequence).padStart(15, '0'))
          .executeTakeFirst();
        itemIds.add(traced?.itemId ?? (await itemsNumbered(inner.db, [String(sequence)])).at(-1) ?? sequence);
      }
      await acknowledge(
        inner,
        file,
        'accept',
        `Items ${[...itemIds].slice(0, 20).join(', ')} were rejected: ${remark}`,
      );
      await takeBackSome(inner, file, [...itemIds], remark);
    });
  },
);

/** Puts right a rejection, of a file or of some of its checks, that was a mistake. */
export const reinstateFile = operation(
  SUPERVISORS,
  z.object({ id, remark: filled(300), code: oneTimeCode }),
  async (context, { id: fileId, remark, code }) => {
    const states: FileState[] = ['rejected', 'accepted'];
    const { name, method, trial, state, rejectedCount } = await getFile(context, fileId, states);
    if (state === 'accepted' && rejectedCount === 0) throw new Refusal(`Nothing in ${name} is rejected.`);
    if (method === 'return' || trial) throw new Refusal(`${name} deposited no checks, so there are none to put back.`);
    await requireCode(context, code);
    await change(context, 'file.reinstate', async (inner) => {
      const file = await getFile(inner, fileId, states);
      if (file.method !== 'images') await putBack(inner, file);
      await acknowledge(
        inner,
        file,
        file.state === 'rejected' ? 'reinstate' : 'accept',
        `The rejection was a mistake: ${remark}`,
      );
    });
  },
);
