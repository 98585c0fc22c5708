// Reads stored items in the background, oldest first, keeping every worker busy. Capture never waits for it.

import type { CapturedDocument } from '../../../capture/document.ts';
import type { PageSource } from '../../../capture/image/decode.ts';
import { InputError } from '../../../domain/errors.ts';
import type { OriginalPage } from '../../../domain/workflow/items.ts';
import type { Release } from '../../../store/engine.ts';
import { insertAll } from '../../../store/insert.ts';
import { asSystem, type Change, change, type Desk, type Reader } from '../../core/index.ts';
import { settle } from '../../judging/settling/index.ts';
import { getBatch } from '../../records/batches/index.ts';
import { hasSamePages, type Item, loadItems, putReading, unpack } from '../../records/items/index.ts';
import { allTemplates } from '../../settings/templates/index.ts';
import { addItem } from './intake.ts';

type Outcome = CapturedDocument | { failure: string };

/** Loads originals, keeping the last: a multi-page file serves many items in a row. */
function originalLoader({ db }: Desk): (page: OriginalPage) => Promise<PageSource> {
  let last: { id: number; bytes: Promise<Uint8Array> } | undefined;
  const load = async (id: number) => {
    const { bytes } = await db.selectFrom('originals').select('bytes').where('id', '=', id).executeTakeFirstOrThrow();
    if (bytes.length < 2 ** 20) return bytes;
    // Shared memory reaches a worker without being copied for each page.
    const shared = new Uint8Array(new SharedArrayBuffer(bytes.length));
    shared.set(bytes);
    return shared;
  };
  return async ({ id, page, name }) => {
    if (last?.id !== id) last = { id, bytes: load(id) };
    return { name, page, bytes: await last.bytes };
  };
}

async function read(desk: Desk, { source }: Item, load: ReturnType<typeof originalLoader>): Promise<Outcome> {
  if (!source.front) return { failure: 'There is no front image.' };
  const job = {
    front: await load(source.front),
    back: source.back && (await load(source.back)),
    templates: await allTemplates(desk.db),
  };
  try {
    return await desk.pool.run('readDocument', job);
  } catch (error) {
    if (error instanceof InputError) return { failure: error.message };
    desk.onError(error);
    return { failure: `${source.front.name} could not be read.` };
  }
}

/** A file of fronts only was paired as fronts and backs. Each becomes a document of its own, so that neither is lost. */
async function split(inner: Change, item: Item): Promise<void> {
  const { id, batchId, name, source, sourceKey } = item;
  await putReading(inner.db, item, { source: { ...source, back: null } });
  await addItem(inner, await getBatch(inner, batchId), {
    name,
    sourceKey,
    source: { front: source.back, back: null },
    after: id,
  });
}

async function store(inner: Change, asRead: Item, outcome: Outcome): Promise<void> {
  const { db } = inner;
  const [item] = await loadItems(db, [asRead.id]);
  const { id: itemId, batchId, source } = item;
  // It was rescanned or voided meanwhile, or another process has read it.
  if (item.status !== 'reading' || !hasSamePages(source, asRead.source)) return;

  const isTwoPagesOfOneFile = source.front?.id === source.back?.id && source.front?.page !== source.back?.page;
  if ('failure' in outcome) {
    await putReading(db, item, { source: { ...source, ...outcome } });
  } else if (outcome.reading.twoFronts && isTwoPagesOfOneFile) {
    return split(inner, item);
  } else {
    await putReading(db, item, { reading: outcome.reading });
    await insertAll(db, 'images', [{ itemId, side: 'front', ...outcome.front }]);
    if (outcome.back) await insertAll(db, 'images', [{ itemId, side: 'back', ...outcome.back, likeness: null }]);
  }
  inner.note({ batchId, itemId, detail: 'failure' in outcome ? outcome.failure : 'Read by the machine.' });
  await settle(inner, batchId, [item]);
}

/** The processes that share a PostgreSQL database each read other batches. On one machine there is no time to gain by that. */
function batchClaims({ store: { engine } }: Desk) {
  const own = new Map<number, Release>();
  const others = new Set<number>();
  return {
    others,
    async claim(batchId: number): Promise<boolean> {
      if (engine.name === 'sqlite' || own.has(batchId)) return true;
      const release = others.has(batchId) ? null : await engine.tryLock(`read ${batchId}`);
      if (release) own.set(batchId, release);
      else others.add(batchId);
      return release !== null;
    },
    release: () => Promise.all([...own.values()].map((release) => release())),
  };
}

/** `getDesk` gives the desk itself, never a transaction, so a wake from within one reads only what it commits. */
export function createReader(getDesk: () => Desk): Reader {
  let running: Promise<void> | null = null;
  let woken = false;
  let stopped = false;

  async function drain(desk: Desk, batches: ReturnType<typeof batchClaims>): Promise<void> {
    const load = originalLoader(desk);
    const inHand: { item: Item; outcome: Promise<Outcome> }[] = [];
    while (inHand.length > 0 || (woken && !stopped)) {
      woken = false;
      const room = stopped ? 0 : 2 * desk.pool.size - inHand.length;
      const taken = [0, ...inHand.map(({ item }) => item.id)];
      const rows = await desk.db
        .selectFrom('items')
        .selectAll()
        .where('status', '=', 'reading')
        .where('id', 'not in', taken)
        .where('batchId', 'not in', [0, ...batches.others])
        .orderBy('id')
        .limit(room)
        .execute();
      for (const item of rows.map(unpack)) {
        if (!(await batches.claim(item.batchId))) {
          woken = true;
          continue;
        }
        const outcome = read(desk, item, load);
        // It is awaited in its turn.
        outcome.catch(() => {});
        inHand.push({ item, outcome });
      }
      // Results are stored in order, so that of two copies of a check it is always the later that is held.
      const next = inHand.shift();
      if (!next) continue;
      const outcome = await next.outcome;
      await change(asSystem(desk, 'reader'), 'item.read', (inner) => store(inner, next.item, outcome));
      woken = true;
    }
  }

  const start = (): Promise<void> => {
    woken = true;
    const batches = batchClaims(getDesk());
    running ??= drain(getDesk(), batches)
      .finally(batches.release)
      .then(
        () => {
          running = null;
          return woken && !stopped ? start() : undefined;
        },
        (error: unknown) => {
          running = null;
          throw error;
        },
      );
    return running;
  };
  return {
    wake() {
      const isNew = !running;
      const work = start();
      if (isNew) work.catch(getDesk().onError);
    },
    finished: start,
    async stop() {
      stopped = true;
      await running?.catch(() => {});
    },
  };
}
