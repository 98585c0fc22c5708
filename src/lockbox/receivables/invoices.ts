// A customer's list of open invoices or accounts, which checks what is keyed and says what is due.
import { z } from 'zod';
import { InputError } from '../../domain/errors.ts';
import { type Cents, sumCents } from '../../domain/money/money.ts';
import { plainText } from '../../domain/sheets/grid.ts';
import { parseCellDollars } from '../../domain/sheets/written-number.ts';
import { readSheet } from '../../formats/spreadsheet/excel.ts';
import type { Database, Tables } from '../../store/schema.ts';
import { id, line, upload } from '../inputs.ts';
import { ADMINISTRATORS, change, KEYERS, operation, SUPERVISORS } from '../operation.ts';
import { getItem } from '../review/item.ts';
import { accountKey } from '../review/rules.ts';
import { getAccount } from '../set-up/accounts.ts';
import { requireCustomer } from '../set-up/customers.ts';

const MAX_ROWS = 500_000;
const COLUMNS = {
  account: {
    identifies: true,
    aliases: [
      'account number',
      'account no',
      'acct',
      'acct no',
      'acct number',
      'customer account',
      'customer number',
      'customer no',
      'customer id',
      'account id',
    ],
  },
  invoice: { optional: true, aliases: ['invoice number', 'invoice no', 'invoice id', 'inv', 'inv no', 'bill number'] },
  name: { optional: true, aliases: ['customer name', 'account name', 'customer', 'payer'] },
  due: {
    optional: true,
    aliases: ['amount due', 'amount', 'balance', 'balance due', 'open amount', 'open balance', 'total due'],
  },
};

type Invoice = Omit<Tables['invoices'], 'customerId'>;

/** A credit, written -5.00 or (5.00), leaves nothing due. */
function dueIn(text: string): { cents: Cents | null } | { problem: string } {
  if (text === '' || /^\$?\s*-$/.test(text)) return { cents: null };
  const positive = text.replace(/^(\$?)\s*[-−]|[-−]$|^\$?\((.*)\)$/, '$1$2');
  const parsed = parseCellDollars(positive);
  return positive !== text && 'cents' in parsed ? { cents: 0 } : parsed;
}

export async function readInvoices(bytes: Uint8Array, fileName: string): Promise<Invoice[]> {
  const rows = await readSheet(bytes, fileName, COLUMNS, MAX_ROWS);
  const invoices = new Map<string, Invoice>();
  for (const { line: at, cells } of rows) {
    const refuse = (problem: string) => new InputError(`${fileName}, line ${at}: ${problem}. Nothing was imported.`);
    if (!cells.account && !cells.invoice && !cells.name) continue;
    const account = plainText(cells.account).normalize('NFKC');
    if (/^\d(?:[.,]\d+)?E\+\d+$/i.test(cells.account))
      throw refuse(
        `a spreadsheet has shortened the account to "${cells.account}". Format the column as text and export it again`,
      );
    const [key, due] = [accountKey(account), dueIn(cells.due)];
    if (!key || account.length > 40) throw refuse('the account must be 1 to 40 letters and digits');
    if ('problem' in due) throw refuse(due.problem);
    const invoice = {
      key,
      account,
      invoice: plainText(cells.invoice).slice(0, 60),
      name: plainText(cells.name).slice(0, 100),
      dueCents: due.cents,
    };
    const earlier = invoices.get(`${key} ${invoice.invoice}`);
    if (earlier && earlier.dueCents !== invoice.dueCents)
      throw refuse('this account is listed earlier with another amount. Give each row its invoice number');
    invoices.set(`${key} ${invoice.invoice}`, invoice);
  }
  if (invoices.size === 0) throw new InputError(`${fileName} lists no accounts.`);
  return [...invoices.values()];
}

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

/** Accounts for the keying box, by the start of their number, or by name or invoice. */
export const suggestAccounts = operation(
  KEYERS,
  z.object({ itemId: id, text: line(40) }),
  async (context, { itemId, text }) => {
    const { customerId } = await getAccount(context.db, (await getItem(context, itemId)).accountId);
    const listed = context.db
      .selectFrom('invoices')
      .select(['account', 'invoice', 'name', 'dueCents'])
      .where('customerId', '=', customerId)
      .limit(6);
    const key = accountKey(text);
    if (key.length < 2) return [];
    const byNumber = await listed.where('key', '>=', key).where('key', '<', `${key}\uffff`).orderBy('key').execute();
    const words = `%${text.toLowerCase().replace(/[%_\\]/g, ' ')}%`;
    return byNumber.length > 0
      ? byNumber
      : listed
          .where((row) => row.or([row(row.fn('lower', ['name']), 'like', words), row('invoice', '=', text)]))
          .execute();
  },
);
