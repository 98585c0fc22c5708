// Writes a run's files into its folder.

import { idsOf } from '../../../domain/keys.ts';
import { type Cents, sumCents } from '../../../domain/money/money.ts';
import type { Database } from '../../../store/schema.ts';
import type { Context } from '../../core/index.ts';
import { sendQueued } from '../../delivery/outbox/index.ts';
import { type StoredFile, updateFile } from '../../records/files/index.ts';

export interface Written {
  /** Names within the folder. */
  files: string[];
  sent: { count: number; cents: Cents };
  /** Where the money of the checks in those files went. `file` is a check's front. */
  applied: { file: string; account: string | null; invoice: string | null; cents: Cents }[];
  /** Files that were made but could not be written, and why. */
  problems: string[];
}

/** The files that a command made and that have not been written, each with the bank profiles of the runs that it came from. */
async function unwritten(db: Database): Promise<(StoredFile & { madeFor: number[] })[]> {
  const files = await db
    .selectFrom('files')
    .selectAll()
    .where('folder', 'is not', null)
    .where('state', 'in', ['queued', 'committing', 'uncertain'])
    .orderBy('id')
    .execute();
  return Promise.all(
    files.map(async (file) => {
      const batches = await db
        .selectFrom('presentments')
        .innerJoin('items', 'items.id', 'itemId')
        .innerJoin('batches', 'batches.id', 'batchId')
        .select('batches.profileId')
        .distinct()
        .where('fileId', '=', file.follows ?? file.id)
        .execute();
      return { ...file, madeFor: batches.map(({ profileId }) => profileId) };
    }),
  );
}

async function appliedIn(db: Database, fileId: number): Promise<Written['applied']> {
  const rows = await db
    .selectFrom('presentments')
    .innerJoin('items', 'items.id', 'itemId')
    .innerJoin('applications', 'tenderId', 'items.id')
    .select([
      'name as file',
      'applications.customerAccount as account',
      'invoice',
      'applications.cents',
      'applications.kind',
      'applications.state',
    ])
    .where('fileId', '=', fileId)
    .orderBy('presentments.id')
    .orderBy('applications.id')
    .execute();
  return rows
    .filter(({ kind, state }) => kind === 'payment' && state !== 'reversed')
    .map(({ file, account, invoice, cents }) => ({ file, account, invoice, cents }));
}

/** An earlier run's unwritten file comes here too, if that run was for the same bank. Another bank's keeps its own folder. */
export async function writeFiles(context: Context, folder: string, profileId: number): Promise<Written> {
  const { db } = context;
  const all = await unwritten(db);
  const own = all.filter(({ madeFor }) => madeFor.includes(profileId));
  for (const { id, state } of own) if (state === 'queued') await updateFile(db, id, { folder });
  await sendQueued(context, { only: idsOf(own) });

  const files = await db
    .selectFrom('files')
    .selectAll()
    .where('id', 'in', [0, ...idsOf(own)])
    .orderBy('id')
    .execute();
  const written = files.filter((file) => file.state === 'sent' && file.folder === folder);
  const paying = written.filter(({ method }) => method !== 'images');
  const others = all.filter((file) => !own.includes(file));
  return {
    files: written.map(({ name }) => name),
    sent: { count: sumCents(paying.map(({ count }) => count)), cents: sumCents(paying.map(({ cents }) => cents)) },
    applied: (await Promise.all(paying.map(({ id }) => appliedIn(db, id)))).flat(),
    problems: [
      ...files.filter(({ state }) => state !== 'sent').map(({ name, remark }) => `${name}: ${remark}`),
      ...others.map(
        ({ name, folder: its }) =>
          `${name} is for another bank, and has still not been written to ${its}. Run "transmit", or that bank's deposit again.`,
      ),
    ],
  };
}
