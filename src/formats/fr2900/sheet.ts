// Reads the guide's Data worksheet. A row is found by its MDRM code, wherever it stands.
import { InputError } from '../../domain/errors.ts';
import { fold, type Grid, type GridRow, labelledValues } from '../../domain/sheets/grid.ts';
import type { Notes } from '../../domain/sheets/line-findings.ts';
import { type DecimalMark, decimalMarkOf, wholeDigits } from '../../domain/sheets/written-number.ts';
import { readSheetGrids } from '../spreadsheet/excel.ts';
import { type Read, readCheckbox, readContact, readFigure, withoutDollars } from './cells.ts';
import {
  COLUMNS,
  type Entry,
  ITEMS,
  type Item,
  MAX_SHEET_BYTES,
  MAX_SHEET_COLUMNS,
  MAX_SHEET_ROWS,
  type Mdrm,
  type Report,
} from './items.ts';
import { findAsOf, headedColumns } from './week.ts';

const RSSD_LABELS = ['rssd', 'rssd id', 'id rssd', 'rssd number', 'report institution id', 'respondent id'];

const codeOf = (cell: string) => cell.normalize('NFKC').replace(/\s/g, '').toUpperCase();
const isCode = (cell: string) => cell.length < 20 && /^EDDS[A-Z\d]{4}$/.test(codeOf(cell));
const isKnown = (code: string): code is Mdrm => Object.hasOwn(ITEMS, code);

/** An item's row, with the cells that may hold its values. */
interface Placed {
  mdrm: Mdrm;
  line: number;
  cells: string[];
}

async function dataGrid(bytes: Uint8Array, fileName: string): Promise<Grid> {
  if (bytes.length > MAX_SHEET_BYTES)
    throw new InputError(`${fileName} is larger than ${MAX_SHEET_BYTES / 2 ** 20} MB.`);
  const grids = await readSheetGrids(bytes, fileName, isCode, MAX_SHEET_ROWS);
  if (grids.length === 0)
    throw new InputError(
      `${fileName} has no MDRM codes, such as EDDS2698, in its first rows. Give the Data worksheet.`,
    );
  if (grids.length > 1)
    throw new InputError(`${fileName} has ${grids.length} sheets with MDRM codes. Hide all but the one to report.`);
  if (grids[0].rows.some(({ values }) => values.findLastIndex(Boolean) >= MAX_SHEET_COLUMNS))
    throw new InputError(`${fileName} has more than ${MAX_SHEET_COLUMNS} columns.`);
  return grids[0];
}

function findRssd(rows: GridRow[], notes: Notes): string | null {
  const [given] = labelledValues(rows, RSSD_LABELS);
  if (!given) return notes.error('rssd', null, 'There is no RSSD number. Put it beside a cell that says "RSSD"');
  const rssd = wholeDigits(given.value);
  if (/^\d{1,10}$/.test(rssd) && Number(rssd) > 0) return rssd;
  return notes.error('rssd', given.line, `The RSSD number "${given.value.slice(0, 60)}" must be 1 to 10 digits`);
}

/** The guide's form has a checkbox's value under its code. */
function cellUnder(at: number, { line }: GridRow, next: GridRow | undefined): string {
  const cell = next?.line === line + 1 && !next.values.some(isCode) ? (next.values[at] ?? '') : '';
  return ['mdrm', 'checkbox'].includes(fold(cell)) ? '' : cell;
}

function placeItems(rows: GridRow[], asOf: string | null, notes: Notes): Placed[] {
  const placed = new Map<Mdrm, Placed>();
  let heading: { columns: number[]; values: string[] } | null = null;
  for (const [index, row] of rows.entries()) {
    const { line, values } = row;
    const at = values.findIndex(isCode);
    if (at < 0) {
      const columns = headedColumns(row, asOf, notes);
      if (columns) heading = { columns, values };
      continue;
    }
    const mdrm = codeOf(values[at]);
    if (!isKnown(mdrm)) {
      notes.error('item', line, `${mdrm} is not an item of this edition of the form. Correct it, or remove the row`);
      continue;
    }
    const earlier = placed.get(mdrm);
    if (earlier) notes.error('item', line, `${mdrm} is on line ${earlier.line} too. Remove one`);
    if (values.filter(isCode).length > 1) notes.error('item', line, 'Give each MDRM code a row of its own');
    const headed = heading && !heading.columns.includes(at) ? heading : null;
    const columns = headed?.columns ?? COLUMNS.map((_, column) => at + 1 + column);
    // A checkbox's code stands among the days' columns, and what is to the right of those is only a note.
    const last =
      heading && !headed && ITEMS[mdrm].kind === 'checkbox' ? Math.max(at + 1, ...heading.columns) : Infinity;
    const cells = columns.map((column) => (column <= last && values[column]) || '');
    const beyond = Math.max(...columns) + 1;
    // An unquoted 1,011 would otherwise move every later figure along by a day.
    if (/^\d+$/.test(values[beyond] ?? '') && !headed?.values[beyond])
      notes.error('figure', line, `${mdrm} has more figures than columns. Put quotes around any that holds a comma`);
    if (ITEMS[mdrm].kind === 'checkbox') cells.push(cellUnder(at, row, rows[index + 1]));
    placed.set(mdrm, { mdrm, line, cells });
  }
  return [...placed.values()];
}

function readEntry({ mdrm, line, cells }: Placed, markFor: (cell: string) => DecimalMark | null, notes: Notes): Entry {
  const item: Item = ITEMS[mdrm];
  const taken = <Value>(read: Read<Value>, column = ''): Value | null =>
    'value' in read
      ? read.value
      : notes.error(item.kind === 'text' ? 'text' : 'figure', line, `${item.title}${column}: ${read.problem}`);
  if (item.kind === 'daily') {
    return {
      line,
      text: '',
      figures: cells.map((cell, at) => taken(readFigure(cell, markFor(cell)), `, ${COLUMNS[at]}`)),
    };
  }
  const [cell = '', other] = new Set(cells.filter(Boolean));
  if (other) taken({ problem: `it takes one value, and has "${cell.slice(0, 80)}" and "${other.slice(0, 80)}"` });
  if (item.kind === 'text') return { line, text: taken(readContact(cell, item.length)) ?? '', figures: [] };
  return {
    line,
    text: '',
    figures: [taken(item.kind === 'june' ? readFigure(cell, markFor(cell)) : readCheckbox(cell))],
  };
}

/** Null when the sheet has errors, which are in `notes`. */
export async function readReport(bytes: Uint8Array, fileName: string, notes: Notes): Promise<Report | null> {
  const { rows, separator } = await dataGrid(bytes, fileName);
  const withoutItems = rows.filter(({ values }) => !values.some(isCode));
  const [rssd, asOf] = [findRssd(withoutItems, notes), findAsOf(withoutItems, notes)];
  const placed = placeItems(rows, asOf, notes);
  const proved = decimalMarkOf(
    placed.flatMap(({ mdrm, cells }) => (ITEMS[mdrm].kind === 'text' ? [] : cells.map(withoutDollars))),
  );
  // On a US form 1,011 is a thousand and eleven, unless semicolons show that a comma may be the decimal mark.
  const markFor = (cell: string) => proved ?? (cell.includes(',') && separator !== ';' ? '.' : null);
  const entries = Object.fromEntries(placed.map((item) => [item.mdrm, readEntry(item, markFor, notes)]));
  return rssd && asOf && !notes.failed() ? { rssd, asOf, entries } : null;
}
