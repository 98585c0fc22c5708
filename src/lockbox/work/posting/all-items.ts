// A batch's applications as the all-items file lists them: each coupon with what it was paid, and each tender.

import { sumCents } from '../../../domain/money/money.ts';
import type { ListedBatch } from '../../../formats/posting/all-items.ts';
import type { Database } from '../../../store/schema.ts';
import type { Application } from '../../records/applications/index.ts';
import { loadBatch } from '../../records/batches/index.ts';
import { loadItems, micrOf } from '../../records/items/index.ts';

export async function listedBatch(db: Database, batchId: number, rows: Application[]): Promise<ListedBatch> {
  const { businessDate, workType, lockbox } = await loadBatch(db, batchId);
  const items = await loadItems(db, [...new Set(rows.flatMap(({ tenderId, documentId }) => [tenderId, documentId]))]);
  const paidTo = Map.groupBy(rows, ({ documentId }) => documentId);
  const withStubs = new Set(items.filter(({ kind }) => kind === 'coupon').map(({ transactionId }) => transactionId));
  const listed = items.map((item) => {
    const stub = item.kind === 'coupon';
    return {
      sequence: item.id,
      stub,
      travellers: item.kind === 'travellers-check',
      line: stub ? (item.line ?? '') : micrOf(item).text,
      keyedAccount: withStubs.has(item.transactionId) && !item.keyed.customerAccount ? null : item.customerAccount,
      cents: stub ? sumCents((paidTo.get(item.id) ?? []).map(({ cents }) => cents)) : (item.cents ?? 0),
    };
  });
  return { number: batchId, date: businessDate, workType, lockbox, items: listed };
}
