// Stores an outgoing file's bytes and the marks on its items, in the caller's one transaction.

import type { Insertable } from 'kysely';
import type { IsoDate } from '../../domain/calendar.ts';
import { type Cents, dollars, sumCents } from '../../domain/money/money.ts';
import type { Clearing, FileKind } from '../../domain/workflow/clearing.ts';
import { returnMarksIn } from '../../domain/workflow/endorsement.ts';
import { nextNumber } from '../../store/counters.ts';
import { insertAll } from '../../store/insert.ts';
import { toJson } from '../../store/json.ts';
import type { Database, Tables } from '../../store/schema.ts';
import type { Change, Context } from '../operation.ts';
import { Refusal } from '../refusal.ts';
import { getOrganisation } from '../set-up/organisation.ts';
import type { Profile } from '../set-up/profiles.ts';
import { nextCutOff } from './schedule.ts';

/** A check that is about to leave. */
export interface Outgoing<Way extends Clearing = Clearing> {
  id: number;
  version: number;
  batchId: number;
  accountId: number;
  cents: Cents;
  imageBytes: number;
  clearing: Way;
  /** The return that it answers, if it is being presented again. */
  returnId?: number;
}

/** Where and when a file goes. */
export interface Consignment {
  profile: Profile;
  businessDate: IsoDate;
  dueAt: Date;
  folder: string | null;
}

/** A file that is made now is for the partner's next cut-off. */
export async function consignmentFor(
  { db, clock }: Context,
  profile: Profile,
  folder: string | null,
): Promise<Consignment> {
  const { date: businessDate, at: dueAt } = nextCutOff(profile.schedule, await getOrganisation(db), clock());
  return { profile, businessDate, dueAt, folder };
}

/** The number that makes a file's name unique. */
export const fileSerial = async (db: Database): Promise<string> =>
  String(await nextNumber(db, 'file')).padStart(6, '0');

const PART_BYTES = 2 ** 20;
type Form = Tables['fileParts']['form'];

export async function putContent(
  db: Database,
  fileId: number,
  form: Form,
  content: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
): Promise<void> {
  let [pending, size, part]: [Uint8Array[], number, number] = [[], 0, 0];
  const flush = async () => {
    await db
      .insertInto('fileParts')
      .values({ fileId, form, part: part++, bytes: Buffer.concat(pending) })
      .execute();
    [pending, size] = [[], 0];
  };
  for await (const chunk of content) {
    pending.push(Buffer.from(chunk));
    size += chunk.length;
    if (size >= PART_BYTES) await flush();
  }
  if (size > 0) await flush();
}

export async function* contentOf(db: Database, fileId: number, form: Form = 'plain'): AsyncGenerator<Uint8Array> {
  for (let part = 0; ; part++) {
    const row = await db
      .selectFrom('fileParts')
      .select('bytes')
      .where('fileId', '=', fileId)
      .where('form', '=', form)
      .where('part', '=', part)
      .executeTakeFirst();
    if (!row) return;
    yield row.bytes;
  }
}

export interface MadeFile {
  id: number;
  name: string;
  partner: string;
  method: FileKind;
  count: number;
  cents: Cents;
}

export async function addFile(
  { db, user, clock, note }: Change,
  { profile, businessDate, dueAt, folder }: Consignment,
  { name, method, follows }: { name: string; method: FileKind; follows?: number },
  items: { batchId: number | null; cents: Cents }[],
): Promise<MadeFile> {
  const totals = {
    name,
    method,
    count: items.length,
    cents: sumCents(items.map(({ cents }) => cents)),
  };
  const values: Insertable<Tables['files']> = {
    ...totals,
    profileId: profile.id,
    test: profile.settings.mode === 'test' ? 1 : 0,
    businessDate,
    dueAt: dueAt.toISOString(),
    folder,
    follows,
    state: 'queued',
    madeAt: clock().toISOString(),
    madeBy: user.name,
  };
  const { id } = await db.insertInto('files').values(values).returning('id').executeTakeFirstOrThrow();
  for (const [batchId, some] of Map.groupBy(items, (item) => item.batchId)) {
    note({
      batchId: batchId ?? undefined,
      detail: `${some.length} checks, ${dollars(sumCents(some.map(({ cents }) => cents)))}, are in ${name} for ${profile.name}.`,
    });
  }
  return { ...totals, id, partner: profile.name };
}

/** The decisions were made outside this transaction, so each item must still be as it was then. */
export async function markPresented(
  db: Database,
  fileId: number,
  items: Outgoing[],
  traces?: Map<number, string>,
): Promise<void> {
  const stale = () => new Refusal('Some of the work changed while its file was being made. Send it again.', 'stale');
  const batches = await db.selectFrom('batches').select('id').where('state', '=', 'approved').execute();
  const approved = new Set(batches.map(({ id }) => id));
  for (const { id, version, batchId, cents, clearing, returnId } of items) {
    const item = db
      .updateTable('items')
      .set({ clearing: toJson(clearing) })
      .where('id', '=', id)
      .where('cents', '=', cents);
    if (returnId) {
      const answered = await db
        .updateTable('returns')
        .set({ state: 'presented', fileId })
        .where((row) => row.and({ id: returnId, state: 'to-present', next: toJson(clearing) }))
        .executeTakeFirstOrThrow();
      if (answered.numUpdatedRows !== 1n) throw stale();
      const history = clearing.method === 'image' ? clearing.history : undefined;
      await item.set({ fate: null, ...(history && { returnMarks: returnMarksIn(history.endorsements) }) }).execute();
    } else {
      const marked = await item
        .set({ status: 'sent' })
        .where('status', '=', 'ready')
        .where('version', '=', version)
        .executeTakeFirstOrThrow();
      if (marked.numUpdatedRows !== 1n || !approved.has(batchId)) throw stale();
    }
  }
  await insertAll(
    db,
    'presentments',
    items.map(({ id }) => ({ itemId: id, fileId, live: 1, trace: traces?.get(id) ?? null })),
  );
}

/** Our own reader must find nothing that the receiver would refuse, and the totals that were meant. */
export function requireReadBack(file: MadeFile, errors: string[], read: { count: number; cents: Cents }): void {
  const problem =
    errors[0] ??
    (read.count !== file.count || read.cents !== file.cents ? 'Its totals are not those of its items.' : null);
  if (problem) throw new Refusal(`The file for ${file.partner} failed its check, so nothing was sent. ${problem}`);
}
