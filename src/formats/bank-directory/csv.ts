// A directory kept in a spreadsheet: a row for each bank, and another for each further credit union.

import { plainText } from '../../domain/sheets/grid.ts';
import { type Column, readTable } from '../../domain/sheets/table.ts';
import { wholeDigits } from '../../domain/sheets/written-number.ts';
import { LIMITS } from './limits.ts';
import type { Listing } from './listing.ts';

const asNumber = (cell: string) => (/^\d+$/.test(wholeDigits(cell)) ? Number(wholeDigits(cell)) : cell);
const asFormat = (cell: string) => wholeDigits(cell).padStart(2, '0');

/** A spreadsheet drops leading zeros. The check digit still guards the number once they are back. */
function asRouting(cell: string): string {
  const digits = wholeDigits(cell).replace(/[\s-]/g, '');
  if (/^0+$/.test(digits)) return '';
  return /^\d{3,8}$/.test(digits) ? digits.padStart(9, '0') : digits;
}

/** Anything else stays text, for the schema to refuse. */
function asYesNo(cell: string): boolean | string {
  if (/^(?:y|yes|true|t|1)$/i.test(cell)) return true;
  return /^(?:n|no|false|f|0)$/i.test(cell) ? false : cell;
}

interface TypedColumn extends Column {
  read: (cell: string) => string | number | boolean;
}

const column = (read: TypedColumn['read'], ...aliases: string[]): TypedColumn => ({ read, aliases, optional: true });

const BANK_COLUMNS = {
  routing: {
    read: asRouting,
    identifies: true,
    aliases: ['routing number', 'routing no', 'aba', 'aba number', 'rt', 'rtn', 'transit'],
  },
  name: column(plainText, 'bank', 'bank name', 'customer name', 'institution'),
  city: column(plainText),
  state: column(plainText, 'state code'),
  achMember: column(asYesNo, 'ach', 'takes ach'),
  converts: column(asYesNo, 'eligible', 'convert', 'check conversion', 'takes converted checks'),
  reason: column(plainText),
  retired: column(asYesNo),
  survivingRouting: column(asRouting, 'surviving routing number', 'surviving', 'new routing', 'new routing number'),
  parsingFormat: column(asFormat, 'format', 'parse format'),
  trimsZeros: column(asYesNo, 'trim zeros', 'trim leading zeros'),
  minAccountLength: column(asNumber, 'min length', 'minimum account length', 'shortest account number'),
  maxAccountLength: column(asNumber, 'max length', 'maximum account length', 'longest account number'),
  invalidAccountLength: column(asNumber, 'invalid length', 'ineligible account length'),
};

const CREDIT_UNION_COLUMNS = {
  creditUnionId: { field: 'id', ...column(wholeDigits, 'cu id') },
  creditUnionPosition: { field: 'position', ...column(asNumber, 'cu position', 'cu id position') },
  creditUnionRouting: { field: 'routing', ...column(asRouting, 'cu routing', 'credit union routing number') },
  creditUnionKeepsId: { field: 'keepsId', ...column(asYesNo, 'cu keeps id', 'keep the id') },
};

/** The cells that are filled in, as their columns read them. */
function filled(columns: Record<string, TypedColumn & { field?: string }>, cells: Record<string, string>) {
  return Object.entries(columns).flatMap(([key, { read, field = key }]) =>
    cells[key] ? [[field, read(cells[key])] as const] : [],
  );
}

export function csvListings(bytes: Uint8Array, fileName: string): Listing[] {
  return readTable(bytes, fileName, { ...BANK_COLUMNS, ...CREDIT_UNION_COLUMNS }, LIMITS.directoryRows).map(
    ({ line, cells }) => {
      const union = filled(CREDIT_UNION_COLUMNS, cells);
      const fields = {
        routing: '',
        ...Object.fromEntries(filled(BANK_COLUMNS, cells)),
        ...(union.length > 0 && { creditUnions: [{ id: '', ...Object.fromEntries(union) }] }),
      };
      return { line, fields };
    },
  );
}
