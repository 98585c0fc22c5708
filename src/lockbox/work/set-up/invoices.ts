import { z } from 'zod';
import { sumCents } from '../../../domain/money/money.ts';
import { ADMINISTRATORS, id, operation, SUPERVISORS, upload } from '../../core/index.ts';
import { readInvoices } from '../../records/invoices/index.ts';
import { requireCustomer } from '../../settings/accounts/index.ts';
import { changeRules } from './rule-change.ts';

/** Replaces the customer's list, whole or not at all. */
export const importInvoices = operation(
  [...SUPERVISORS, ...ADMINISTRATORS],
  z.object({ customerId: id, file: upload }),
  async (context, { customerId, file }) => {
    const { name } = await requireCustomer(context, customerId);
    const invoices = await readInvoices(file.bytes, file.name);
    await changeRules(context, 'invoices.import', async ({ db, note }) => {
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
