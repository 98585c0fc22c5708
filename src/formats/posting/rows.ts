// Writes payments as CSV, Excel or fixed-width records.
import type { IsoDate } from '../../domain/calendar.ts';
import { InputError } from '../../domain/errors.ts';
import { type Cents, decimal } from '../../domain/money/money.ts';
import { POSTING_COLUMNS } from '../../domain/workflow/posting.ts';
import { toCsv } from '../spreadsheet/csv.ts';
import { toWorkbook } from '../spreadsheet/excel.ts';
import { fitName } from '../x9/profile/text.ts';
import type { PostingLayout } from './layout.ts';

type Column = PostingLayout['columns'][number];

export interface Payment
  extends Record<
    | 'customerAccount'
    | 'payer'
    | 'serial'
    | 'routing'
    | 'bankAccount'
    | 'sequence'
    | 'batch'
    | 'lockbox'
    | 'kind'
    | 'scanline',
    string
  > {
  cents: Cents;
  date: IsoDate;
  fields: Record<string, string>;
}

function textOf(payment: Payment, { value, text }: Column): string {
  if (value === 'amount') return decimal(payment.cents);
  if (value === 'compactDate') return payment.date.replaceAll('-', '');
  if (value === 'field') return Object.hasOwn(payment.fields, text) ? payment.fields[text] : '';
  return value === 'text' ? text : String(payment[value]);
}

const headingOf = ({ value, text }: Column): string => (value === 'field' ? text : POSTING_COLUMNS[value]);

/** Only a name is ever cut. Anything that is posted by must fit. */
function fixedField(payment: Payment, column: Column): string {
  const { value, width, fill } = column;
  const text = fitName(textOf(payment, column), value === 'payer' || value === 'kind' ? width : Infinity);
  if (text.length > width)
    throw new InputError(
      `Item ${payment.sequence}: "${headingOf(column)}" has ${text.length} characters, and its column holds ${width}. Widen the column.`,
    );
  if (fill === 'zeros') return text.padStart(width, '0').replace(/^(0+)-(?=[\d.]+$)/, '-$1');
  return value === 'amount' || value === 'cents' ? text.padStart(width) : text.padEnd(width);
}

export async function writePayments(payments: Payment[], { format, columns }: PostingLayout): Promise<Uint8Array> {
  const headings = columns.map(headingOf);
  if (format === 'fixed')
    return Buffer.from(
      payments.map((payment) => `${columns.map((column) => fixedField(payment, column)).join('')}\r\n`).join(''),
      'latin1',
    );
  if (format === 'xlsx') {
    return toWorkbook('Payments', [
      headings,
      ...payments.map((payment) =>
        columns.map((column) => (column.value === 'amount' ? { cents: payment.cents } : textOf(payment, column))),
      ),
    ]);
  }
  return Buffer.from(toCsv([headings, ...payments.map((payment) => columns.map((column) => textOf(payment, column)))]));
}
