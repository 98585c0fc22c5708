// Finding outgoing files, and describing them to a supervisor.

import type { Selectable } from 'kysely';
import { FILE_STATES, type FileKind, type FileState } from '../../../domain/workflow/clearing.ts';
import type { CashLetterHistory } from '../../../formats/x9/index.ts';
import type { Database, Tables } from '../../../store/schema.ts';
import { type Context, found, Refusal } from '../../core/index.ts';
import { allProfiles } from '../../settings/profiles/index.ts';

export type StoredFile = Selectable<Tables['files']>;

/** Lists for people and systems at this site, which no connection carries. */
export const STAYS_HERE: FileKind[] = ['paper', 'on-us'];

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

export async function getFile(context: Context, fileId: number, states?: readonly FileState[]): Promise<StoredFile> {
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
export const SAVABLE: FileState[] = ['sent', 'accepted'];

/** `attention` says what a supervisor should do about a file, if anything. */
export async function describeFiles(context: Context, files: StoredFile[]) {
  const profiles = await allProfiles(context.db);
  const now = context.clock().getTime();
  return files.map(
    ({ parcel: _parcel, fingerprint: _fingerprint, contentId: _plain, wrappedContentId: _wrapped, ...file }) => {
      const {
        name: partner,
        schedule,
        connected,
      } = found(
        profiles.find((profile) => profile.id === file.profileId),
        'bank profile',
      );
      const byHand =
        file.folder === null && file.method !== 'centre' && (!connected || STAYS_HERE.includes(file.method));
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
    },
  );
}

export const unfinishedFiles = (context: Context): Promise<StoredFile[]> =>
  visibleFiles(context)
    .where('state', 'in', ['queued', 'committing', 'uncertain', 'sent'])
    .orderBy('id', 'desc')
    .limit(500)
    .execute();

/** Whether a cash letter like this one has been made and not rejected. */
export const historyIn =
  (db: Database): CashLetterHistory =>
  async ({ fingerprint }) =>
    (await db
      .selectFrom('files')
      .select('id')
      .where('fingerprint', '=', fingerprint)
      .where('state', '!=', 'rejected')
      .executeTakeFirst()) !== undefined;
