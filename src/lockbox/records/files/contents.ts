// The bytes of outgoing and posting files, stored in parts. They are written as a draft, a part to a transaction, so
// that other work goes on. The one transaction that marks a file's items also keeps its draft.

import { InputError } from '../../../domain/errors.ts';
import { giveBackNumbers, nextNumber, takeNumbers } from '../../../store/counters.ts';
import type { Database } from '../../../store/schema.ts';
import { type Context, Refusal } from '../../core/index.ts';

const PART_BYTES = 2 ** 20;
/** A draft this old was left by a process that died. */
const ABANDONED_MS = 86_400_000;

export type Content = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

async function putParts(db: Database, contentId: number, content: Content): Promise<void> {
  const pending = Buffer.allocUnsafe(PART_BYTES);
  let size = 0;
  let part = 0;
  async function flush(): Promise<void> {
    await db
      .insertInto('contentParts')
      .values({ contentId, part: part++, bytes: pending.subarray(0, size) })
      .execute();
    size = 0;
  }
  for await (const chunk of content) {
    for (let at = 0; at < chunk.length; ) {
      const piece = chunk.subarray(at, at + PART_BYTES - size);
      pending.set(piece, size);
      size += piece.length;
      at += piece.length;
      if (size === PART_BYTES) await flush();
    }
  }
  if (size > 0) await flush();
}

/** Nothing, for content that is past keeping. */
export async function* readContent(db: Database, contentId: number | null): AsyncGenerator<Uint8Array> {
  for (let part = 0; contentId !== null; part++) {
    const row = await db
      .selectFrom('contentParts')
      .select('bytes')
      .where('contentId', '=', contentId)
      .where('part', '=', part)
      .executeTakeFirst();
    if (!row) return;
    yield row.bytes;
  }
}

/** An outgoing file's bytes, before any encryption for its partner. */
export async function* contentOf(db: Database, fileId: number): AsyncGenerator<Uint8Array> {
  const file = await db.selectFrom('files').select('contentId').where('id', '=', fileId).executeTakeFirst();
  yield* readContent(db, file?.contentId ?? null);
}

export async function keepContent(db: Database, contentId: number): Promise<void> {
  const kept = await db
    .updateTable('contents')
    .set({ kept: 1 })
    .where('id', '=', contentId)
    .returning('id')
    .executeTakeFirst();
  if (!kept) throw new Refusal('The file took too long to make, and was cleared away. Try again.', 'stale');
}

export async function deleteContent(db: Database, contentId: number | null): Promise<void> {
  if (contentId === null) return;
  await db.deleteFrom('contentParts').where('contentId', '=', contentId).execute();
  await db.deleteFrom('contents').where('id', '=', contentId).execute();
}

async function discardDraft(db: Database, contentId: number): Promise<void> {
  async function discard(inner: Database): Promise<void> {
    const draft = await inner
      .selectFrom('contents')
      .select('id')
      .where('id', '=', contentId)
      .where('kept', '=', 0)
      .executeTakeFirst();
    if (draft) await deleteContent(inner, contentId);
  }
  await (db.isTransaction ? discard(db) : db.transaction().execute(discard));
}

export interface Drafting extends Context {
  /** Stores bytes as a draft, and gives their id. */
  draft(content: Content): Promise<number>;
  /** Takes numbers for the file from a series, and gives the first. */
  take(series: string, count?: number): Promise<number>;
}

/** Runs work that ends in one change. If it fails, its drafts are discarded and its numbers given back. */
export async function withDrafts<Result>(
  context: Context,
  work: (drafting: Drafting) => Promise<Result>,
): Promise<Result> {
  const { db, clock } = context;
  const abandonedBefore = new Date(clock().getTime() - ABANDONED_MS).toISOString();
  const abandoned = await db
    .selectFrom('contents')
    .select('id')
    .where('kept', '=', 0)
    .where('startedAt', '<', abandonedBefore)
    .execute();
  for (const { id } of abandoned) await discardDraft(db, id);

  const undoing: (() => Promise<void>)[] = [];
  async function take(series: string, count = 1): Promise<number> {
    const first = await takeNumbers(db, series, count);
    undoing.unshift(() => giveBackNumbers(db, series, first, count));
    return first;
  }
  async function draft(content: Content): Promise<number> {
    const id = await nextNumber(db, 'content');
    await db.insertInto('contents').values({ id, startedAt: clock().toISOString(), kept: 0 }).execute();
    undoing.unshift(() => discardDraft(db, id));
    await putParts(db, id, content);
    return id;
  }
  try {
    return await work({ ...context, take, draft });
  } catch (error) {
    // After a fault of the database, the change may have been committed for all that we know.
    if (error instanceof InputError) for (const undo of undoing) await undo();
    throw error;
  }
}
