// Delivers queued files. A file's state is committed before the one step that lets the bank see it, so that after
// any failure we either know that the bank has nothing, or we ask.

import { createHash } from 'node:crypto';
import type { Selectable, Updateable } from 'kysely';
import { InputError } from '../../domain/errors.ts';
import type { FileKind } from '../../domain/workflow/clearing.ts';
import { fromJson, toJson } from '../../store/json.ts';
import type { Tables } from '../../store/schema.ts';
import {
  type Connection,
  checkConnection,
  deliver,
  investigate,
  type Parcel,
  TransportFault,
  wrap,
} from '../../transport/index.ts';
import { contentOf, putContent } from '../clearing/store-file.ts';
import { announce } from '../exchange/peer.ts';
import { holding } from '../lock.ts';
import { type Context, change } from '../operation.ts';
import { noteArrival } from './arrival.ts';
import { connectionOf } from './connections.ts';

export type StoredFile = Selectable<Tables['files']>;

/** Lists for people and systems at this site, which no connection carries. */
export const STAYS_HERE: FileKind[] = ['paper', 'on-us'];

const BACKOFF_MS = { first: 30_000, longest: 30 * 60_000 };

/** Moves a file on, unless someone has moved it since it was loaded. */
async function move(
  context: Context,
  file: StoredFile,
  to: Updateable<Tables['files']>,
  detail: string,
): Promise<boolean> {
  return change(context, 'file.transmit', async (inner) => {
    const { db, note } = inner;
    const moved = await db
      .updateTable('files')
      .set(to)
      .where('id', '=', file.id)
      .where('state', '=', file.state)
      .returningAll()
      .executeTakeFirst();
    note({ detail: `${file.name}: ${moved ? detail : 'A supervisor has dealt with it meanwhile.'}` });
    if (moved && to.state === 'sent') await noteArrival(inner, moved);
    Object.assign(file, moved);
    return moved !== undefined;
  });
}

/** An encrypted form is made once and stored, since every try must send the same bytes. */
async function parcelOf({ db }: Context, file: StoredFile, connection: Connection): Promise<Parcel> {
  let known = fromJson(file.parcel);
  if (!known) {
    const wrapped = await wrap(connection, file.name, contentOf(db, file.id));
    const form = wrapped ? 'wrapped' : 'plain';
    await db.deleteFrom('fileParts').where('fileId', '=', file.id).where('form', '=', 'wrapped').execute();
    if (wrapped) await putContent(db, file.id, form, wrapped.content);
    const hash = createHash('sha256');
    let size = 0;
    for await (const chunk of contentOf(db, file.id, form)) {
      hash.update(chunk);
      size += chunk.length;
    }
    known = { name: wrapped?.name ?? file.name, size, sha256: hash.digest('hex'), form };
    await db
      .updateTable('files')
      .set({ parcel: toJson(known) })
      .where('id', '=', file.id)
      .execute();
  }
  const { form } = known;
  return { ...known, open: () => contentOf(db, file.id, form) };
}

const asSent = ({ clock }: Context) =>
  ({ state: 'sent', sentAt: clock().toISOString(), nextTryAt: null, remark: null }) as const;

/** Finds out what became of a file that was being handed over. */
async function resolve(
  context: Context,
  file: StoredFile,
  connection: Connection,
  parcel: Parcel,
  signal?: AbortSignal,
): Promise<void> {
  const verdict = await investigate(connection, parcel, { signal });
  const remark = 'We cannot tell whether the bank received this file. Ask the bank before anything is sent again.';
  if (verdict === 'delivered') await move(context, file, asSent(context), 'Found at the bank after an interruption.');
  else if (verdict === 'not-delivered')
    await move(context, file, { state: 'queued' }, 'The bank never saw it, so it is queued again.');
  else await move(context, file, { state: 'uncertain', remark, nextTryAt: null }, remark);
}

class TakenByHand extends Error {}

async function send(context: Context, file: StoredFile, connection: Connection, signal?: AbortSignal): Promise<void> {
  const parcel = await parcelOf(context, file, connection);
  if (file.state === 'committing') await resolve(context, file, connection, parcel, signal);
  if (file.state !== 'queued') return;
  await announce(context, file, signal);
  const committing = async () => {
    if (!(await move(context, file, { state: 'committing' }, 'Uploaded and verified.'))) throw new TakenByHand();
  };
  try {
    await deliver(connection, parcel, { committing, signal });
  } catch (error) {
    const clearlyRefused = error instanceof TransportFault && ['refused', 'conflict'].includes(error.kind);
    if (clearlyRefused && file.state !== 'queued')
      await move(context, file, { state: 'queued' }, 'The server refused it.');
    throw error;
  }
  await move(context, file, asSent(context), 'Delivered.');
}

async function attempt(context: Context, file: StoredFile, signal?: AbortSignal): Promise<void> {
  try {
    const inFolder =
      file.folder === null ? null : checkConnection({ transport: 'folder', settings: { folder: file.folder } });
    const connection =
      inFolder ?? (STAYS_HERE.includes(file.method) ? null : await connectionOf(context, file.profileId));
    if (connection) await send(context, file, connection, signal);
    else if (file.state === 'committing')
      await move(
        context,
        file,
        { state: 'uncertain', remark: 'Its connection was removed while it was being handed over.' },
        'Its connection is gone.',
      );
  } catch (error) {
    if (error instanceof TakenByHand || signal?.aborted) return;
    if (!(error instanceof TransportFault || error instanceof InputError)) throw error;
    const remark = error instanceof TransportFault ? `${error.message} ${error.advice}` : error.message;
    const waitMs = Math.min(BACKOFF_MS.first * 2 ** file.tries, BACKOFF_MS.longest);
    await move(
      context,
      file,
      { tries: file.tries + 1, remark, nextTryAt: new Date(context.clock().getTime() + waitMs).toISOString() },
      remark,
    );
  }
}

/** One try at each file that is due, nearest cut-off first. `only` takes those files, due or not. */
export function sendQueued(
  context: Context,
  { signal, only }: { signal?: AbortSignal; only?: number[] } = {},
): Promise<void> {
  return holding(context, 'outbox', only !== undefined, async () => {
    const tried = [0];
    while (!signal?.aborted) {
      const now = context.clock().toISOString();
      const file = await context.db
        .selectFrom('files')
        .selectAll()
        .where('state', 'in', ['queued', 'committing'])
        .where('method', '!=', 'centre')
        .where('id', 'not in', tried)
        // Images wait for their data.
        .where(({ not, exists, selectFrom }) =>
          not(
            exists(
              selectFrom('files as data')
                .select('data.id')
                .whereRef('data.id', '=', 'files.follows')
                .where('data.state', 'in', ['queued', 'committing']),
            ),
          ),
        )
        .where((row) =>
          only ? row('id', 'in', [0, ...only]) : row.or([row('nextTryAt', 'is', null), row('nextTryAt', '<=', now)]),
        )
        .orderBy('dueAt')
        .orderBy('id')
        .limit(1)
        .executeTakeFirst();
      if (!file) return;
      tried.push(file.id);
      await attempt(context, file, signal);
    }
  });
}
