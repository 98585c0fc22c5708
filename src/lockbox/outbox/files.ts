// The outbox as a supervisor sees it, and the decisions that only a person can make about a file.

import { z } from 'zod';
import { FILE_STATES, type FileState, isCashLetter } from '../../domain/workflow/clearing.ts';
import { markedAsResend } from '../../formats/x9/index.ts';
import { contentOf, putContent } from '../clearing/store-file.ts';
import { byId, filled, id, line } from '../inputs.ts';
import { action, type Context, change, type Download, operation, SUPERVISORS } from '../operation.ts';
import { found, Refusal } from '../refusal.ts';
import { allProfiles } from '../set-up/profiles.ts';
import { oneTimeCode, requireCode } from '../users/codes.ts';
import { acknowledge, requireNoReturns } from './acknowledgements.ts';
import { noteArrival } from './arrival.ts';
import { STAYS_HERE, type StoredFile } from './sending.ts';

/** The files that hold nothing from an account that the user may not see. */
export function visibleFiles({ db, user }: Context) {
  return db
    .selectFrom('files')
    .selectAll()
    .$if(user.accountIds !== null, (query) =>
      query
        .where('method', 'not in', ['return', 'images'])
        .where('count', '>', 0)
        .where(({ not, exists, selectFrom }) =>
          not(
            exists(
              selectFrom('presentments')
                .innerJoin('items', 'items.id', 'itemId')
                .select('itemId')
                .whereRef('fileId', '=', 'files.id')
                .where('accountId', 'not in', user.accountIds ?? []),
            ),
          ),
        ),
    );
}

export async function getFile(context: Context, fileId: number, states?: FileState[]): Promise<StoredFile> {
  const file = found(
    await context.db.selectFrom('files').selectAll().where('id', '=', fileId).executeTakeFirst(),
    'file',
  );
  if (!(await visibleFiles(context).where('id', '=', fileId).executeTakeFirst()))
    throw new Refusal('You do not have access to every account in that file.', 'forbidden');
  if (states && file.method === 'centre') throw new Refusal(`${file.name} goes to the central site by itself.`);
  if (states && !states.includes(file.state))
    throw new Refusal(`That cannot be done while ${file.name} is "${FILE_STATES[file.state]}".`, 'stale');
  return file;
}

/** Not one that is still on its way, and not a rejected one, whose checks may be in another file by now. */
const SAVABLE: FileState[] = ['sent', 'accepted'];

/** `attention` says what a supervisor should do about a file, if anything. */
export async function describeFiles(context: Context, files: StoredFile[]) {
  const profiles = await allProfiles(context.db);
  const now = context.clock().getTime();
  return files.map(({ parcel: _parcel, fingerprint: _fingerprint, ...file }) => {
    const {
      name: partner,
      schedule,
      connected,
    } = found(
      profiles.find((profile) => profile.id === file.profileId),
      'bank profile',
    );
    const byHand = file.folder === null && file.method !== 'centre' && (!connected || STAYS_HERE.includes(file.method));
    const overdue =
      file.state === 'sent' &&
      !STAYS_HERE.includes(file.method) &&
      schedule.replyMinutes > 0 &&
      now - Date.parse(file.sentAt ?? '') > schedule.replyMinutes * 60_000;
    const attention = [
      file.state === 'uncertain' && 'Ask the bank whether it has this file.',
      file.state === 'sent' && file.remark !== null && 'Read the reply, and record what it says.',
      overdue && 'Its acknowledgement is overdue.',
      file.state === 'queued' &&
        byHand &&
        (file.method === 'paper'
          ? 'Print this list and take the checks to the bank.'
          : `Save this file and give it to ${file.method === 'on-us' ? 'the system that pays our checks' : 'the bank'}.`),
      ['queued', 'committing'].includes(file.state) && file.remark !== null && 'It could not be delivered yet.',
    ].find((each) => each !== false);
    const savable = file.state === 'queued' ? byHand : SAVABLE.includes(file.state) && file.method !== 'centre';
    return { ...file, partner, byHand, savable, attention: attention ?? null };
  });
}

export const unfinishedFiles = (context: Context): Promise<StoredFile[]> =>
  visibleFiles(context)
    .where('state', 'in', ['queued', 'committing', 'uncertain', 'sent'])
    .orderBy('id', 'desc')
    .limit(500)
    .execute();

const PAGE = 50;

export const listFiles = operation(SUPERVISORS, z.object({ before: id.optional() }), async (context, { before }) => {
  const files = await visibleFiles(context)
    .where('id', '<', before ?? Number.MAX_SAFE_INTEGER)
    .orderBy('id', 'desc')
    .limit(PAGE)
    .execute();
  return { files: await describeFiles(context, files), more: files.length === PAGE };
});

/** A queued file can be saved only by taking it out of the queue, so that it cannot go both ways. */
export const takeByHand = action('file.take', SUPERVISORS, byId, async (inner, { id: fileId }) => {
  const file = await getFile(inner, fileId, ['queued']);
  await inner.db
    .updateTable('files')
    .set({ state: 'sent', sentAt: inner.clock().toISOString(), remark: null })
    .where('id', '=', fileId)
    .execute();
  inner.note({ detail: `${file.name} is taken, to be delivered by hand.` });
  await noteArrival(inner, file);
});

export const downloadFile = operation(SUPERVISORS, byId, async (context, { id: fileId }): Promise<Download> => {
  const file = await getFile(context, fileId, SAVABLE);
  await change(context, 'file.download', async ({ note }) => note({ detail: file.name }));
  return {
    fileName: file.name,
    type: file.method === 'paper' ? 'application/pdf' : 'application/octet-stream',
    content: contentOf(context.db, fileId),
  };
});

export const retryFile = action('file.retry', SUPERVISORS, byId, async (inner, { id: fileId }) => {
  const file = await getFile(inner, fileId, ['queued', 'committing']);
  await inner.db.updateTable('files').set({ nextTryAt: null }).where('id', '=', fileId).execute();
  inner.note({ detail: file.name });
  inner.clerk.wake();
});

/** The answer for a file that may have arrived, when the bank says that it has. */
export const confirmArrival = action('file.confirm', SUPERVISORS, byId, async (inner, { id: fileId }) => {
  const file = await getFile(inner, fileId, ['uncertain']);
  await inner.db
    .updateTable('files')
    .set({ state: 'sent', sentAt: inner.clock().toISOString(), remark: null })
    .where('id', '=', fileId)
    .execute();
  inner.note({ detail: `The bank has ${file.name}.` });
  await noteArrival(inner, file);
});

/** A rejection frees checks to be sent again, so it needs a code as sending does. */
export const enterAcknowledgement = operation(
  SUPERVISORS,
  z.object({ id, accepted: z.boolean(), remark: line(300), code: oneTimeCode }),
  async (context, { id: fileId, accepted, remark, code }) => {
    const states: FileState[] = accepted ? ['sent', 'uncertain'] : ['queued', 'sent', 'uncertain'];
    await getFile(context, fileId, states);
    if (!accepted && !remark) throw new Refusal('Say why the file was rejected.');
    if (!accepted) await requireCode(context, code);
    await change(context, 'file.acknowledge', async (inner) =>
      acknowledge(inner, await getFile(inner, fileId, states), accepted ? 'accepted' : 'rejected', remark),
    );
  },
);

/** A cash letter goes again with its resend indicator set. An ACH file has none, so it goes again as it was. */
export const resendFile = operation(
  SUPERVISORS,
  z.object({ id, reason: filled(300), code: oneTimeCode }),
  async (context, { id: fileId, reason, code }) => {
    // Rejected images free no checks, so the only way on is to send them again.
    const states: FileState[] =
      (await getFile(context, fileId)).method === 'images' ? ['sent', 'uncertain', 'rejected'] : ['sent', 'uncertain'];
    await getFile(context, fileId, states);
    await requireCode(context, code);
    await change(context, 'file.resend', async (inner) => {
      const { db, note, user, clock } = inner;
      const { id: resendOf, ...file } = await getFile(inner, fileId, states);
      await requireNoReturns(db, { id: resendOf, name: file.name });
      const fresh = {
        state: 'queued',
        resendOf,
        madeAt: clock().toISOString(),
        madeBy: user.name,
        parcel: null,
        tries: 0,
        nextTryAt: null,
        sentAt: null,
        remark: null,
      } as const;
      const copy = await db
        .insertInto('files')
        .values({ ...file, ...fresh })
        .returning('id')
        .executeTakeFirstOrThrow();
      await putContent(
        db,
        copy.id,
        'plain',
        isCashLetter(file.method) ? markedAsResend(contentOf(db, fileId)) : contentOf(db, fileId),
      );
      await db
        .updateTable('files')
        .set({ state: 'resent', remark: reason, fingerprint: null })
        .where('id', '=', fileId)
        .execute();
      await db.updateTable('presentments').set({ live: 0 }).where('fileId', '=', fileId).execute();
      const again = db
        .selectFrom('presentments')
        .select((row) => ['itemId', 'trace', row.val(copy.id).as('fileId'), row.lit(1).as('live')])
        .where('fileId', '=', fileId);
      await db.insertInto('presentments').columns(['itemId', 'trace', 'fileId', 'live']).expression(again).execute();
      await db.updateTable('returns').set({ fileId: copy.id }).where('fileId', '=', fileId).execute();
      await db.updateTable('files').set({ follows: copy.id }).where('follows', '=', fileId).execute();
      note({ detail: `${file.name} is to be sent again. Reason: ${reason}` });
    });
    context.clerk.wake();
  },
);
