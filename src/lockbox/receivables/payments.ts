// What a batch's documents mean to receivables.
import { KIND_NAMES } from '../../domain/reading/reading.ts';
import { isTender } from '../../domain/workflow/items.ts';
import type { Payment } from '../../formats/posting/rows.ts';
import type { Database } from '../../store/schema.ts';
import type { Batch } from '../batches/batch.ts';
import type { Item } from '../review/item.ts';
import { scanlineOf } from '../review/values.ts';
import { allTemplates } from '../set-up/templates.ts';

/** Each coupon that money was applied to is a payment, and so is each check that came with none. */
export async function paymentsIn(db: Database, batch: Batch, items: Item[]): Promise<Payment[]> {
  const templates = await allTemplates(db);
  return [...Map.groupBy(items, ({ transactionId }) => transactionId).values()].flatMap((members) => {
    const [coupons, tenders] = [
      members.filter(({ kind }) => kind === 'coupon'),
      members.filter(({ kind }) => isTender(kind)),
    ];
    return (coupons.length > 0 ? coupons : tenders)
      .filter(({ cents }) => cents)
      .map((item): Payment => {
        const tender: Item | undefined = coupons.length > 0 ? tenders[0] : item;
        const scanline = item.kind === 'coupon' ? scanlineOf(item, templates) : null;
        return {
          customerAccount: item.customerAccount ?? '',
          cents: item.cents ?? 0,
          date: batch.businessDate,
          payer: tender?.payer ?? '',
          serial: tender?.serial ?? '',
          routing: tender?.routing ?? '',
          bankAccount: tender?.account ?? '',
          sequence: String(item.id),
          batch: String(batch.id),
          lockbox: batch.lockbox,
          kind: KIND_NAMES[tender?.kind ?? 'coupon'],
          scanline: scanline?.text ?? '',
          fields: { ...scanline?.fields, ...item.keyed.fields },
        };
      });
  });
}
