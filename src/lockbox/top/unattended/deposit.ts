// The main job with no one watching: capture, check, release and write. Run again, it finishes what is unfinished.

import { InputError } from '../../../domain/errors.ts';
import { type Cents, sumCents } from '../../../domain/money/money.ts';
import { type Context, change } from '../../core/index.ts';
import { sendQueued } from '../../delivery/outbox/index.ts';
import { settle } from '../../judging/settling/index.ts';
import { getBatch, updateBatch } from '../../records/batches/index.ts';
import { updateFile } from '../../records/files/index.ts';
import { holdsOn, type Item, loadItems } from '../../records/items/index.ts';
import { release } from '../../work/approval/index.ts';
import type { Arrival } from '../../work/capture/index.ts';
import { editItem, voidItems } from '../../work/keying/index.ts';
import { dispatch } from '../dispatch/index.ts';
import type { KeyedRow } from './keyed-file.ts';
import { type Destination, intakeFor, itemsFrom } from './take-in.ts';

export interface DepositJob extends Destination {
  /** Each is loaded only when its turn comes. */
  documents: { load(): Promise<Arrival>; keyedRows: KeyedRow[] }[];
  folder: string;
  onProgress(done: number): void;
}

export interface DepositResult {
  /** Names within the folder. */
  files: string[];
  sent: { count: number; cents: Cents };
  held: { file: string; page: number; item: number; reasons: string[] }[];
  /** Documents that an earlier run dealt with. */
  finishedBefore: number;
  /** Files that were made but could not be written, and why. */
  problems: string[];
}

interface Taken {
  sourceKey: string;
  name: string;
  keyedRows: KeyedRow[];
}

const isUnfinished = ({ status }: Item): boolean => status !== 'sent' && status !== 'void';
const pageOf = ({ source }: Item): number => (source.front?.page ?? 0) + 1;

async function correct(context: Context, { sourceKey, name, keyedRows }: Taken): Promise<void> {
  const all = keyedRows.length > 0 ? await itemsFrom(context, sourceKey) : [];
  const documents = all.filter(({ source }) => source.front);
  for (const { page, line, keyed } of keyedRows) {
    if (!page && documents.length > 1)
      throw new InputError(
        `Line ${line} of the corrections is for ${name}, which holds ${documents.length} documents. Add a page column.`,
      );
    const target = documents.find((each) => pageOf(each) === (page ?? pageOf(each)));
    if (
      !target ||
      !isUnfinished(target) ||
      JSON.stringify({ ...target.keyed, ...keyed }) === JSON.stringify(target.keyed)
    )
      continue;
    await change(context, 'item.key', async (inner) => {
      const [item] = await loadItems(inner.db, [target.id]);
      if (isUnfinished(item))
        await editItem(inner, item, `Keyed from line ${line} of a file of corrections.`, {
          keyed: { ...item.keyed, ...keyed },
        });
    });
  }
}

/** A check that was held and has been scanned again, under the same name, replaces its earlier scan. */
async function retireEarlierScans(context: Context, item: Item, ownKeys: Set<string>): Promise<void> {
  for (const earlier of await loadItems(
    context.db,
    (await holdsOn(context.db, item.id)).flatMap(({ otherItem }) => otherItem ?? []),
  )) {
    const replaced =
      earlier.status === 'held' &&
      earlier.name === item.name &&
      earlier.line === item.line &&
      earlier.sourceKey &&
      !ownKeys.has(earlier.sourceKey);
    if (replaced)
      await change(context, 'item.void', (inner) =>
        voidItems(inner, earlier.batchId, [earlier.id], `Scanned again as item ${item.id}.`),
      );
  }
}

/** Gives the reason if it is not released. */
function releaseTo(context: Context, batchId: number, { profileId, convert }: Destination): Promise<string | null> {
  return change(context, 'batch.approve', async (inner) => {
    if ((await getBatch(inner, batchId)).state !== 'open') return null;
    await updateBatch(inner.db, batchId, { profileId, convert: convert ? 1 : 0 });
    await settle(inner, batchId, 'all');
    return release(inner, batchId);
  });
}

/** Writes this run's files, and any that an earlier run made and did not finish writing. */
async function writeFiles(
  context: Context,
  folder: string,
): Promise<Pick<DepositResult, 'files' | 'sent' | 'problems'>> {
  const { db } = context;
  const owed = db
    .selectFrom('files')
    .select('id')
    .where('folder', 'is not', null)
    .where('state', 'in', ['queued', 'committing', 'uncertain']);
  for (const { id } of await owed.where('state', '=', 'queued').execute()) await updateFile(db, id, { folder });
  const only = (await owed.execute()).map(({ id }) => id);
  await sendQueued(context, { only });
  const files = await db
    .selectFrom('files')
    .selectAll()
    .where('id', 'in', [0, ...only])
    .orderBy('id')
    .execute();
  const written = files.filter((file) => file.state === 'sent' && file.folder === folder);
  const paying = written.filter(({ method }) => method !== 'images');
  return {
    files: written.map(({ name }) => name),
    sent: { count: sumCents(paying.map(({ count }) => count)), cents: sumCents(paying.map(({ cents }) => cents)) },
    problems: files.filter(({ state }) => state !== 'sent').map(({ name, remark }) => `${name}: ${remark}`),
  };
}

export async function deposit(context: Context, job: DepositJob): Promise<DepositResult> {
  const take = intakeFor(context, job);
  const taken = new Map<string, Taken>();
  const since =
    (await context.db.selectFrom('items').select('id').orderBy('id', 'desc').limit(1).executeTakeFirst())?.id ?? 0;
  let finishedBefore = 0;
  for (const { load, keyedRows } of job.documents) {
    const arrival = await load();
    const sourceKey = await take(arrival);
    if (!taken.has(sourceKey))
      finishedBefore += (await itemsFrom(context, sourceKey)).filter(
        (item) => item.id <= since && !isUnfinished(item),
      ).length;
    taken.set(sourceKey, { sourceKey, name: arrival.name, keyedRows });
    job.onProgress(taken.size);
  }
  await context.reader.finished();
  for (const each of taken.values()) await correct(context, each);

  const ownKeys = new Set(taken.keys());
  const batchIds = new Set<number>();
  for (const sourceKey of ownKeys) {
    for (const item of (await itemsFrom(context, sourceKey)).filter(isUnfinished)) {
      await retireEarlierScans(context, item, ownKeys);
      batchIds.add(item.batchId);
    }
  }
  const obstacles = new Map<number, string | null>();
  for (const batchId of batchIds) obstacles.set(batchId, await releaseTo(context, batchId, job));
  const { stayed } = await dispatch(context, { batchIds: [...batchIds], folder: job.folder });
  const written = await writeFiles(context, job.folder);

  const held: DepositResult['held'] = [];
  for (const { sourceKey, name } of taken.values()) {
    for (const item of (await itemsFrom(context, sourceKey)).filter(isUnfinished)) {
      const own = (await holdsOn(context.db, item.id)).map(({ message, advice }) =>
        advice ? `${message} ${advice}` : message,
      );
      const batchReason = obstacles.get(item.batchId) ?? stayed.find(({ batchId }) => batchId === item.batchId)?.reason;
      // A coupon that only waits for its check is not held for anything of its own.
      if (own.length > 0 || item.kind !== 'coupon')
        held.push({
          file: name,
          page: pageOf(item),
          item: item.id,
          reasons: own.length > 0 ? own : [batchReason ?? 'It waits for the rest of its transaction.'],
        });
    }
  }
  return { ...written, held, finishedBefore };
}
