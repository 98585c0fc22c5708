// Applications as the rows of a posting file.

import type { CouponTemplate } from '../../../domain/coupons/template.ts';
import { sumCents } from '../../../domain/money/money.ts';
import { KIND_NAMES } from '../../../domain/reading/reading.ts';
import type { Share } from '../../../domain/workflow/applications.ts';
import type { Payment } from '../../../formats/posting/rows.ts';
import { fromJson } from '../../../store/json.ts';
import type { Database } from '../../../store/schema.ts';
import { found } from '../../core/index.ts';
import { allTemplates } from '../../settings/templates/index.ts';
import { type Batch, loadBatch } from '../batches/index.ts';
import { type Item, loadItems, scanlineOf } from '../items/index.ts';
import type { Application } from './states.ts';

function postingRow(
  batch: Batch,
  document: Item,
  tender: Item,
  templates: CouponTemplate[],
  { customerAccount, cents }: Share,
): Payment {
  const scanline = document.kind === 'coupon' ? scanlineOf(document, templates) : null;
  return {
    customerAccount: customerAccount ?? '',
    cents,
    date: batch.businessDate,
    payer: tender.payer ?? '',
    serial: tender.serial ?? '',
    routing: tender.routing ?? '',
    bankAccount: tender.account ?? '',
    sequence: String(document.id),
    batch: String(batch.id),
    lockbox: batch.lockbox,
    kind: KIND_NAMES[tender.kind ?? 'coupon'],
    scanline: scanline?.text ?? '',
    fields: { ...scanline?.fields, ...document.keyed.fields },
  };
}

/** A coupon is one row, however many checks pay it, and it names the first of them. */
function byDocument(rows: Application[], itemOf: (id: number) => Item): Share[] {
  const paying = rows
    .filter(({ cents }) => cents !== 0)
    .sort((one, other) => itemOf(one.tenderId).position - itemOf(other.tenderId).position);
  return [...Map.groupBy(paying, ({ documentId }) => documentId).values()]
    .map((shares) => ({ ...shares[0], cents: sumCents(shares.map(({ cents }) => cents)) }))
    .sort((one, other) => itemOf(one.documentId).position - itemOf(other.documentId).position);
}

/** `rows` are one batch's payments, or else a single row of any kind. */
export async function postingRowsFor(db: Database, rows: Application[]): Promise<Payment[]> {
  const [{ particulars, returnId, kind, documentId }] = rows;
  if (particulars) return [fromJson(particulars) as Payment];

  const items = await loadItems(db, [...new Set(rows.flatMap((row) => [row.tenderId, row.documentId]))]);
  const byId = new Map(items.map((item) => [item.id, item]));
  const itemOf = (id: number): Item => found(byId.get(id), 'item');
  const batch = await loadBatch(db, itemOf(documentId).batchId);
  const templates = await allTemplates(db);
  const payments = byDocument(rows, itemOf).map((share) =>
    postingRow(batch, itemOf(share.documentId), itemOf(share.tenderId), templates, share),
  );
  if (returnId === null) return payments;

  const { reason, receivedOn } = await db
    .selectFrom('returns')
    .select(['reason', 'receivedOn'])
    .where('id', '=', returnId)
    .executeTakeFirstOrThrow();
  return payments.map((payment) => ({
    ...payment,
    date: receivedOn,
    kind: `${kind === 'chargeback' ? 'Chargeback' : 'Reversal'}: ${reason}`,
  }));
}
