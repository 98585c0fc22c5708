// A customer's list of open invoices or accounts, which checks what is keyed and says what is due.

import { z } from 'zod';
import { type Cents, sumCents } from '../../../domain/money/money.ts';
import { accountKey } from '../../../domain/workflow/posting.ts';
import type { Database } from '../../../store/schema.ts';
import { ADMINISTRATORS, change, id, operation, SUPERVISORS, upload } from '../../core/index.ts';
import { requireCustomer } from '../../settings/accounts/index.ts';
import { readInvoices } from './invoice-list.ts';

/** Replaces the customer's list, whole or not at all. */
export const importInvoices = operation(
  [...SUPERVISORS, ...ADMINISTRATORS],
  z.object({ customerId: id, file: upload }),
  async (context, { customerId, file }) => {
    const { name } = await requireCustomer(context, customerId);
    const invoices = await readInvoices(file.bytes, file.name);
    await change(context, 'invoices.import', async ({ db, note }) => {
      await db.deleteFrom('invoices').where('customerId', '=', customerId).execute();
      for (let at = 0; at < invoices.length; at += 1000) {
        await db
          .insertInto('invoices')
          .values(invoices.slice(at, at + 1000).map((invoice) => ({ customerId, ...invoice })))
          .execute();
      }
      note({ detail: `${invoices.length} rows for ${name}, from ${file.name}.` });
    });
    return {
      rows: invoices.length,
      accounts: new Set(invoices.map(({ key }) => key)).size,
      dueCents: sumCents(invoices.map(({ dueCents }) => dueCents ?? 0)),
    };
  },
);

/** What would be a right payment: the whole balance, or any one invoice. Null if the customer has no list. */
export async function lookUpAccount(
  db: Database,
  customerId: number,
  account: string,
): Promise<{ known: boolean; dueCents: Cents[] } | null> {
  const listed = db.selectFrom('invoices').select('dueCents').where('customerId', '=', customerId);
  const rows = await listed.where('key', '=', accountKey(account)).limit(1000).execute();
  if (rows.length === 0) return (await listed.limit(1).executeTakeFirst()) ? { known: false, dueCents: [] } : null;
  const each = rows.flatMap(({ dueCents }) => (dueCents ? [dueCents] : []));
  return { known: true, dueCents: each.length > 1 ? [sumCents(each), ...each] : each };
}
