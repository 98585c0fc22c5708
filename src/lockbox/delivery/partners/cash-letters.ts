// Takes the checks of a partner's cash letters into batches, from which they are sorted onward like any others.

import { type Cents, sumCents } from '../../../domain/money/money.ts';
import { MAX_BATCH_ITEMS } from '../../../domain/workflow/batches.ts';
import { returnMarksIn } from '../../../domain/workflow/endorsement.ts';
import type { Received } from '../../../domain/workflow/items.ts';
import * as x9 from '../../../formats/x9/index.ts';
import { takeNumbers } from '../../../store/counters.ts';
import { type Change, predatesRestore, RESTORE_NOTICE } from '../../core/index.ts';
import { getBatch, updateBatch } from '../../records/batches/index.ts';
import { itemRows, listedItems, plainNumber } from '../../records/items/index.ts';
import { today } from '../../settings/organisation/index.ts';
import type { Sender } from '../../settings/senders/index.ts';
import { release } from '../../work/approval/index.ts';
import { openBatch } from '../../work/batches/index.ts';
import { addReadItems, measureAgain, type ReadItem } from '../../work/capture/index.ts';
import { type Examined, readingOf } from './examine.ts';
import { awaitsImages, claimImages, itemsKnownAs, lineOf, linkImages, sourceKeyFor } from './linking.ts';

export interface ChecksTaken {
  /** New checks, whether or not they need a person. */
  added: number;
  /** Checks that we have had before. A repeated item is dropped, and one that only looks the same is held. */
  duplicates: number;
  held: number;
  /** Of images that came apart from their data. */
  images: Record<'linked' | 'free' | 'duplicate' | 'bad', number>;
  /** The cash letters and bundles that had come before. */
  refused: string[];
  /** Of the checks that were dropped, since their money had come before. */
  droppedCents: Cents;
}

export interface Arrived {
  name: string;
  source: x9.Source;
  outline: x9.Outline;
  /** Of each cash letter, in order. */
  senders: Sender[];
  /** By each item's ordinal. */
  examined: Map<number, Examined>;
  inboundId: number;
}

/** Senders repeat their IDs, so a part has come before only if its totals are the same too. */
async function repeatedBundles(
  { db }: Change,
  { outline, senders, inboundId }: Arrived,
  taken: ChecksTaken,
): Promise<Set<x9.Part>> {
  async function isNew(kind: string, about: string, { id, businessDate, count, cents }: x9.Part): Promise<boolean> {
    const key = JSON.stringify([kind, about, id, businessDate, count, cents]);
    const known = await db.selectFrom('inboundKeys').select('inboundId').where('key', '=', key).executeTakeFirst();
    if (!known) await db.insertInto('inboundKeys').values({ key, inboundId }).execute();
    return !known;
  }
  const repeated = new Set<x9.Part>();
  for (const [at, letter] of outline.cashLetters.entries()) {
    const about = `${senders[at].routing} ${letter.contents}`;
    const letterIsNew = await isNew('cash letter', about, letter);
    if (!letterIsNew) taken.refused.push(`Cash letter ${letter.id} has come before.`);
    for (const bundle of letter.bundles) {
      if (letterIsNew && (await isNew('bundle', about, bundle))) continue;
      if (letterIsNew) taken.refused.push(`Bundle ${bundle.id} has come before.`);
      repeated.add(bundle);
    }
  }
  return repeated;
}

async function addSentBatch(inner: Change, sender: Sender, items: Omit<ReadItem, 'id'>[]): Promise<number> {
  const controlCents = sumCents(items.map(({ source }) => source.received?.cents ?? 0));
  const mayHaveCleared = await predatesRestore(inner.db, items[0].source.received?.date ?? '');
  const system = { ...inner, user: { ...inner.user, id: null, roles: ['supervisor' as const] } };
  const { id } = await openBatch(system, { accountId: sender.accountId, workType: 'checks-only' });
  await updateBatch(inner.db, id, {
    senderId: sender.id,
    openedBy: sender.name,
    controlCents,
    ...(mayHaveCleared && { notice: RESTORE_NOTICE, noticeKind: 'restored' }),
  });
  const first = await takeNumbers(inner.db, 'sequence', items.length);
  await addReadItems(
    inner,
    await getBatch(inner, id),
    items.map((item, at) => ({ ...item, id: first + at })),
  );
  return id;
}

export async function takeChecks(inner: Change, arrived: Arrived): Promise<ChecksTaken> {
  const { db } = inner;
  const { name, source, outline, senders } = arrived;
  const taken: ChecksTaken = {
    added: 0,
    duplicates: 0,
    held: 0,
    images: { linked: 0, free: 0, duplicate: 0, bad: 0 },
    refused: [],
    droppedCents: 0,
  };
  const repeated = await repeatedBundles(inner, arrived, taken);
  const receivedOn = await today(inner);
  const touched = new Set<number>();
  let waiting: { sender: Sender; items: Omit<ReadItem, 'id'>[] } | null = null;
  async function flush(): Promise<void> {
    if (!waiting) return;
    const batchId = await addSentBatch(inner, waiting.sender, waiting.items);
    for (const { holds, status } of await listedItems(db, await itemRows(db, batchId))) {
      taken[holds.some(({ code }) => code === 'duplicate') ? 'duplicates' : 'added']++;
      if (status === 'held') taken.held++;
    }
    touched.add(batchId);
    waiting = null;
  }

  for await (const item of x9.readItems(source, { name })) {
    const found = arrived.examined.get(item.ordinal);
    if (!found) continue;
    const at = outline.cashLetters.findLastIndex(({ record }) => record < item.record);
    const { contents, bundles } = outline.cashLetters[at];
    const sender = senders[at];
    const { cents, endorsements, reasonList } = item;
    const key = sourceKeyFor(sender, item, receivedOn);
    const bundle = bundles.findLast(({ record }) => record < item.record);
    const copies = (await itemsKnownAs(db, key, item)).filter(
      ({ returnMarks }) => returnMarks === returnMarksIn(endorsements),
    );
    // A whole cash letter may follow the data of the same checks, and bring their images.
    const bringsImages = contents === 'F' || (item.front && copies.some(awaitsImages));
    if (bringsImages) {
      await flush();
      const linked = await linkImages(inner, key, item, found);
      taken.images[linked.state]++;
      if (linked.state === 'linked') touched.add(linked.batchId);
      if (contents !== 'F') taken.droppedCents += cents ?? 0;
    } else if (copies.length > 0 || (bundle && repeated.has(bundle))) {
      taken.duplicates++;
      taken.droppedCents += cents ?? 0;
    } else {
      const early = item.front ? null : await claimImages(db, key, item);
      if (early) taken.images.linked++;
      const { front, back } = early ?? item;
      const examined = early ? { ...found, front: measureAgain(front), back: measureAgain(back) } : found;
      // Whoever sends an item with no endorsement is the one that made its image, and returns must find the way there.
      const own = {
        kind: 'subsequent',
        routing: sender.routing,
        date: key.date,
        sequence: item.sequence,
        truncated: item.epc === '4' ? undefined : true,
      } as const;
      const received: Received = {
        sender: key.sender,
        date: key.date,
        sequence: item.sequence,
        line: lineOf(item),
        cents,
        reasonList,
        transfer: outline.id,
        endorsements: endorsements.length > 0 ? endorsements : [own],
        images: examined.front && examined.back ? null : front || back ? 'bad' : 'missing',
      };
      const others = endorsements.flatMap(({ sequence }) =>
        sequence ? [{ number: plainNumber(sequence), sender: '', date: '' }] : [],
      );
      if (waiting && (waiting.sender.id !== sender.id || waiting.items.length === MAX_BATCH_ITEMS)) await flush();
      waiting ??= { sender, items: [] };
      waiting.items.push({
        name: `item ${key.number} of ${sender.name}, in ${name}`,
        source: { front: null, back: null, received },
        reading: readingOf(examined),
        keyed: {},
        returnMarks: returnMarksIn(endorsements),
        front: examined.front && front,
        back: examined.back && back,
        numbers: [key, ...others],
      });
    }
  }
  await flush();
  for (const batchId of touched) await release(inner, batchId);
  return taken;
}
