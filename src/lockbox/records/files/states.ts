// An outgoing file's legal moves, and every other change to one.

import type { Insertable, Updateable } from 'kysely';
import type { IsoDate } from '../../../domain/calendar.ts';
import type { FileState } from '../../../domain/workflow/clearing.ts';
import type { Database, Tables } from '../../../store/schema.ts';
import { destinationOf, IllegalMove, type Moves } from '../../core/index.ts';
import { deleteContent, keepContent } from './contents.ts';
import type { StoredFile } from './file.ts';

export const FILE_MOVES = {
  commit: { from: ['queued'], to: ['committing'] },
  deliver: { from: ['committing'], to: ['sent'] },
  requeue: { from: ['committing'], to: ['queued'] },
  doubt: { from: ['queued', 'committing'], to: ['uncertain'] },
  takeByHand: { from: ['queued'], to: ['sent'] },
  confirm: { from: ['uncertain'], to: ['sent'] },
  accept: { from: ['sent', 'uncertain', 'accepted'], to: ['accepted'] },
  acceptEarlierCopy: { from: ['queued', 'sent', 'uncertain'], to: ['accepted'] },
  reject: { from: ['queued', 'sent', 'uncertain', 'accepted'], to: ['rejected'] },
  reinstate: { from: ['rejected'], to: ['accepted'] },
  resend: { from: ['sent', 'uncertain', 'rejected'], to: ['resent'] },
  hearFromCentre: { from: ['queued', 'sent', 'accepted'], to: ['queued', 'sent', 'accepted'] },
} as const satisfies Moves<FileState>;
export type FileMove = keyof typeof FILE_MOVES;

export type FileValues = Omit<Updateable<Tables['files']>, 'id' | 'state'>;

/** Gives the file as it then is, or null if someone has moved it since it was loaded. */
export async function moveFile(
  db: Database,
  name: FileMove,
  file: Pick<StoredFile, 'id' | 'state'>,
  { to, ...values }: FileValues & { to?: FileState } = {},
): Promise<StoredFile | null> {
  const state = destinationOf<FileState>(FILE_MOVES, name, to);
  const from: readonly FileState[] = FILE_MOVES[name].from;
  if (!from.includes(file.state)) throw new IllegalMove(`The move "${name}" is not legal for file ${file.id}.`);
  const moved = await db
    .updateTable('files')
    .set({ handedOut: 0, ...values, state })
    .where('id', '=', file.id)
    .where('state', '=', file.state)
    .returningAll()
    .executeTakeFirst();
  return moved ?? null;
}

/** Changes anything but its state. */
export async function updateFile(db: Database, fileId: number, values: FileValues): Promise<void> {
  await db.updateTable('files').set(values).where('id', '=', fileId).execute();
}

/** Queues a file, and keeps its draft's bytes, in the caller's transaction. */
export async function addFile(
  db: Database,
  values: Omit<Insertable<Tables['files']>, 'id' | 'state'> & { contentId: number },
): Promise<number> {
  await keepContent(db, values.contentId);
  return (
    await db
      .insertInto('files')
      .values({ ...values, state: 'queued' })
      .returning('id')
      .executeTakeFirstOrThrow()
  ).id;
}

/** The files that could not be delivered to a partner are tried again at once. */
export async function retryFilesFor(db: Database, profileId: number): Promise<void> {
  await db
    .updateTable('files')
    .set({ nextTryAt: null })
    .where('profileId', '=', profileId)
    .where('state', '=', 'queued')
    .execute();
}

/** Deletes the bytes of the finished files from before a business date. */
export async function expireFiles(db: Database, before: IsoDate): Promise<void> {
  const files = await db
    .selectFrom('files')
    .select(['id', 'contentId', 'wrappedContentId'])
    .where('businessDate', '<', before)
    .where('contentId', 'is not', null)
    .where('state', 'not in', ['queued', 'committing', 'uncertain'])
    .execute();
  for (const { id, contentId, wrappedContentId } of files) {
    await updateFile(db, id, { contentId: null, wrappedContentId: null });
    await deleteContent(db, contentId);
    await deleteContent(db, wrappedContentId);
  }
}
