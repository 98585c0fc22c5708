// Reads a set of returns from a sheet. The layout defines no sheet, so its shape is our own: see template.ts.
import { labelledValues } from '../../domain/sheets/grid.ts';
import type { Notes } from '../../domain/sheets/line-findings.ts';
import type { Table, TableRow } from '../../domain/sheets/table.ts';
import { decimalMarkOf, wholeDigits } from '../../domain/sheets/written-number.ts';
import { readWholeSheet } from '../spreadsheet/excel.ts';
import { periodFault, readPeriod, readYearEnd } from './period.ts';
import {
  type DiReturn,
  fitsField,
  hashTotalOf,
  isAddress,
  isReturnType,
  LIMITS,
  RETURN_TYPES,
  type ReturnSet,
} from './records.ts';
import { KINDS, kindOf, readValue, type Spelling, withoutUnit } from './values.ts';

/** What is said once for the whole set: beside a label above the table, or in a column. */
const SET_LABELS = {
  address: ['address', 'email', 'email address', 'internet address'],
  institution: ['institution number', 'institution', 'institution no'],
  returnType: ['return type', 'set'],
  period: ['period'],
  yearEnd: ['financial year end', 'year end'],
};
type SetKey = keyof typeof SET_LABELS;
const setColumn = (key: SetKey) => ({ optional: true, aliases: SET_LABELS[key] });

const COLUMNS = {
  return: { identifies: true, aliases: ['return code', 'di return', 'di return code', 'form', 'form code'] },
  cell: { aliases: ['unique no', 'unique number', 'cell number', 'cell no'] },
  value: { aliases: ['amount'] },
  kind: { optional: true, aliases: ['value type', 'unit', 'type'] },
  hashCell: { aliases: ['hash unique', 'hash unique no', 'hash unique number', 'hash total cell'] },
  address: setColumn('address'),
  institution: setColumn('institution'),
  returnType: setColumn('returnType'),
  period: setColumn('period'),
  yearEnd: setColumn('yearEnd'),
};
type Key = keyof typeof COLUMNS;

const quoted = (cell: string) => `"${cell.slice(0, 100)}"`;
const sevenDigits = (cell: string) => (/^0*[1-9]\d{0,6}$/.test(wholeDigits(cell)) ? Number(wholeDigits(cell)) : null);

function readHeading({ above, rows }: Table<Key>, notes: Notes): Omit<ReturnSet, 'returns'> | null {
  function given<Value>(key: SetKey, read: (cell: string) => Value | null, rule: string): (Value & {}) | null {
    const [name] = SET_LABELS[key];
    const inColumn = rows.flatMap(({ line, cells }) => (cells[key] ? [{ line, value: cells[key] }] : []));
    const [first, ...rest] = [...labelledValues(above, SET_LABELS[key]), ...inColumn];
    if (!first)
      return key === 'yearEnd'
        ? null
        : notes.error(
            key,
            null,
            `The sheet gives no ${name}. Put it beside a cell that says "${name}", above the table`,
          );
    lines[key] = first.line;
    const other = rest.find(({ value }) => value !== first.value && read(value) !== read(first.value));
    if (other)
      return notes.error(
        'mixed',
        other.line,
        `A file has one ${name}, and this sheet has ${quoted(first.value)} and ${quoted(other.value)}. Make a sheet for each`,
      );
    return read(first.value) ?? notes.error(key, first.line, `The ${name} ${quoted(first.value)} must be ${rule}`);
  }
  const lines: Partial<Record<SetKey, number>> = {};
  const address = given(
    'address',
    (cell) => (isAddress(cell) ? cell : null),
    'an email address of up to 99 plain characters',
  );
  const institution = given('institution', sevenDigits, '1 to 7 digits');
  const returnType = given(
    'returnType',
    (cell) => [cell.normalize('NFKC').toUpperCase()].find(isReturnType),
    `one of ${Object.keys(RETURN_TYPES).join(', ')}`,
  );
  const yearEnd = given('yearEnd', readYearEnd, 'a month, such as February');
  const written = given('period', (cell) => cell, 'filled in');
  if (!returnType || !written) return null;
  const read = readPeriod(written, returnType);
  if ('problem' in read) return notes.error('period', lines.period ?? null, `The period ${read.problem}`);
  const fault = periodFault(read.period, returnType, yearEnd);
  if (fault) return notes.error('period', lines.period ?? null, fault);
  if (!lines.yearEnd && /yearly/.test(RETURN_TYPES[returnType].frequency))
    notes.warning(
      'period',
      lines.period ?? null,
      'The period’s month is not checked, as the sheet gives no financial year end',
    );
  return address && institution ? { address, institution: String(institution), returnType, period: read.period } : null;
}

function readHashCell(code: string, rows: TableRow<Key>[], notes: Notes): number | null {
  const [first, ...rest] = rows.filter(({ cells }) => cells.hashCell);
  if (!first)
    return notes.error(
      'hash-cell',
      rows[0].line,
      `${code} needs the unique number of its hash total cell, under "Hash cell"`,
    );
  const hashCell = sevenDigits(first.cells.hashCell);
  if (!hashCell)
    return notes.error('hash-cell', first.line, `The hash cell ${quoted(first.cells.hashCell)} must be 1 to 7 digits`);
  const other = rest.find(({ cells }) => sevenDigits(cells.hashCell) !== hashCell);
  return other ? notes.error('hash-cell', other.line, `${code} has another hash cell on line ${first.line}`) : hashCell;
}

function readReturn(code: string, rows: TableRow<Key>[], spelling: Spelling, notes: Notes): DiReturn {
  const hashCell = readHashCell(code, rows, notes) ?? 0;
  const values: DiReturn['cells'] = new Map();
  const lineOf = new Map<number, number>();

  function take({ line, cells }: TableRow<Key>): unknown {
    if (!cells.cell && /^(?:nil)?$/i.test(cells.value)) return;
    const cell = sevenDigits(cells.cell);
    if (!cell) return notes.error('cell', line, `The unique number ${quoted(cells.cell)} must be 1 to 7 digits`);
    const name = `${code} cell ${cell}`;
    if (lineOf.has(cell)) return notes.error('cell', line, `${name} is on line ${lineOf.get(cell)} too. Remove one`);
    lineOf.set(cell, line);
    if (!cells.value) return notes.warning('blank', line, `${name} is blank, and is not sent. Write 0 to send a zero`);
    if (cell === hashCell)
      return notes.error('cell', line, `${name} is the hash total, which is worked out. Remove the row`);
    const kind = kindOf(cells.kind, cells.value);
    if (!kind) return notes.error('kind', line, `The kind ${quoted(cells.kind)} must be one of ${KINDS.join(', ')}`);
    const read = readValue(cells.value, kind, spelling);
    if ('problem' in read) return notes.error('value', line, `${name}: ${read.problem}`);
    if (!cells.kind && kind === 'rand' && read.value === 0n && /[1-9]/.test(cells.value))
      notes.warning(
        'kind',
        line,
        `${name}: ${quoted(cells.value)} is taken as rand, and rounds to 0. If it is not, give its kind`,
      );
    return values.set(cell, read.value);
  }

  rows.forEach(take);
  if (!fitsField(hashTotalOf(values.values())))
    notes.error('hash-total', rows[0].line, `The hash total of ${code} does not fit its 15 characters`);
  return { code, hashCell, cells: values };
}

/** Null when the sheet has errors, which are in `notes`. */
export async function readSet(bytes: Uint8Array, fileName: string, notes: Notes): Promise<ReturnSet | null> {
  const table = await readWholeSheet(bytes, fileName, COLUMNS, LIMITS.rows);
  const { rows, separator } = table;
  const heading = readHeading(table, notes);
  if (rows.length === 0) return notes.error('blank', null, 'The sheet lists no returns');
  const spelling = { separator, proved: decimalMarkOf(rows.map(({ cells }) => withoutUnit(cells.value))) };
  // People write a return's code once, on its first row.
  let code = '';
  const byCode = Map.groupBy(rows, ({ cells }) => {
    code = cells.return.normalize('NFKC').replace(/[\s-]/g, '').toUpperCase() || code;
    return code;
  });
  const returns = [...byCode].flatMap(([code, some]) =>
    /^[A-Z\d]{1,5}$/.test(code)
      ? readReturn(code, some, spelling, notes)
      : (notes.error(
          'return',
          some[0].line,
          `The return code ${quoted(some[0].cells.return)} must be up to 5 letters and digits, such as DI100`,
        ) ?? []),
  );
  return heading && !notes.failed() ? { ...heading, returns } : null;
}
