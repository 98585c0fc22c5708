// A branch hands an approved batch over to the central site: stored in the outbox first, then sent a part at a time.
import { z } from 'zod';
import { isPayment } from '../../domain/reading/reading.ts';
import { SiteFault } from '../../transport/site-client.ts';
import { completeIfDone, getBatch } from '../batches/batch.ts';
import { totalsOf } from '../batches/totals.ts';
import {
  addFile,
  consignmentFor,
  contentOf,
  fileSerial,
  type MadeFile,
  markPresented,
  putContent,
} from '../clearing/store-file.ts';
import { type Context, change } from '../operation.ts';
import type { StoredFile } from '../outbox/sending.ts';
import { digestOf } from '../partners/digest.ts';
import { found } from '../refusal.ts';
import { unpack } from '../review/item.ts';
import { getAccount } from '../set-up/accounts.ts';
import { getProfile } from '../set-up/profiles.ts';
import type { Ask } from './link.ts';
import { packShipment, type ShippedItem, unpackShipment } from './shipment.ts';

const PART_BYTES = 2 ** 20;

export function* inParts(bytes: Uint8Array): Generator<Uint8Array> {
  for (let at = 0; at < bytes.length; at += PART_BYTES) yield bytes.subarray(at, at + PART_BYTES);
}

/** Makes nothing if the batch is no longer approved. */
export function ship(context: Context, batchId: number): Promise<MadeFile[]> {
  return change(context, 'file.make', async (inner) => {
    const { db } = inner;
    const batch = await getBatch(inner, batchId);
    if (batch.state !== 'approved') return [];
    const items = (
      await db
        .selectFrom('items')
        .selectAll()
        .where('batchId', '=', batchId)
        .where('status', '=', 'ready')
        .orderBy('position')
        .orderBy('id')
        .execute()
    ).map(unpack);
    const shipped: ShippedItem[] = [];
    for (const { id, transactionId, touched, source, reading, keyed } of items) {
      const images = await db
        .selectFrom('images')
        .select(['side', 'tiff', 'likeness'])
        .where('itemId', '=', id)
        .execute();
      const [front, back] = ['front', 'back'].map((side) => images.find((image) => image.side === side));
      const sides = { front: front?.tiff, back: back?.tiff, likeness: front?.likeness };
      shipped.push({
        sequence: id,
        transaction: transactionId ?? id,
        touched,
        magnetic: source.magnetic,
        reading: found(reading ?? undefined, 'reading'),
        keyed,
        ...sides,
      });
    }
    const { businessDate, lockbox, workType, channel, profileId } = batch;
    const { count, cents } = totalsOf(batch, items);
    const accountId = (await getAccount(db, batch.accountId)).centreId ?? 0;
    const bytes = packShipment({
      batch: batchId,
      accountId,
      businessDate,
      lockbox,
      workType,
      channel,
      approvedBy: batch.approvedBy ?? '',
      count,
      cents,
      items: shipped,
    });
    unpackShipment(bytes);

    const clearing = { method: 'centre' as const, profileId, reasons: [] };
    const checks = items
      .filter(({ kind }) => isPayment(kind))
      .map((item) => ({ ...item, cents: item.cents ?? 0, imageBytes: 0, clearing }));
    const name = `batch-${batchId}-${await fileSerial(db)}.zip`;
    const file = await addFile(
      inner,
      await consignmentFor(inner, await getProfile(db, profileId), null),
      { name, method: 'centre' },
      checks,
    );
    await markPresented(db, file.id, checks);
    await putContent(db, file.id, 'plain', inParts(bytes));
    await db
      .updateTable('items')
      .set({ status: 'sent' })
      .where('batchId', '=', batchId)
      .where('status', '=', 'ready')
      .execute();
    await completeIfDone(inner, batchId);
    inner.clerk.wake();
    return [file];
  });
}

const shipmentState = z.object({
  state: z.enum(['arriving', 'received', 'taken', 'refused']),
  /** How many parts it has. */
  parts: z.int().min(0),
  remark: z.string().max(2000).nullable(),
});

/** Sends what the central site does not have yet. Sent twice, a batch is still taken once. */
export async function deliverShipment(
  ask: Ask,
  key: string,
  parts: () => AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
) {
  const had = await ask('site.shipment', { key }, shipmentState);
  if (had.state !== 'arriving') return had;
  let part = 0;
  for await (const bytes of parts()) {
    if (part >= had.parts) await ask('site.part', { key, part }, z.unknown(), bytes);
    part++;
  }
  return ask('site.finish', { key }, shipmentState);
}

async function move(
  context: Context,
  file: StoredFile,
  state: StoredFile['state'],
  remark: string | null,
): Promise<void> {
  if (state === file.state && remark === file.remark) return;
  await change(context, 'file.transmit', async ({ db, clock, note }) => {
    const sentAt = file.sentAt ?? (state === 'queued' ? null : clock().toISOString());
    await db.updateTable('files').set({ state, remark, sentAt }).where('id', '=', file.id).execute();
    note({
      detail: `${file.name}: ${remark ?? `The central site has ${state === 'accepted' ? 'taken it in' : 'it'}.`}`,
    });
  });
}

/** One that is refused stays queued with the reason, and is offered again, since its checks are nowhere else. */
export async function sendShipments(context: Context, ask: Ask): Promise<void> {
  const { db } = context;
  const files = await db
    .selectFrom('files')
    .selectAll()
    .where('state', 'in', ['queued', 'sent'])
    .where('method', '=', 'centre')
    .orderBy('id')
    .execute();
  for (const file of files) {
    try {
      const { sha256 } = await digestOf(contentOf(db, file.id), file.name);
      const { state, remark } = await deliverShipment(ask, sha256, () => contentOf(db, file.id));
      await move(context, file, state === 'taken' ? 'accepted' : state === 'received' ? 'sent' : 'queued', remark);
    } catch (error) {
      if (!(error instanceof SiteFault) || error.status !== 400) throw error;
      await move(context, file, 'queued', error.message);
    }
  }
}
