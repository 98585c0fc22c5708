// Excel workbooks: read through the shared table reader, and written with text kept as text.
import type { Cell } from 'exceljs';
import { unzipSync, zipSync } from 'fflate';
import { InputError } from '../../domain/errors.ts';
import { type Cents, decimal } from '../../domain/money/money.ts';
import { type Grid, readGrid } from '../../domain/sheets/grid.ts';
import { type Column, MAX_TABLE_BYTES, readWholeTable, type Table, type TableRow } from '../../domain/sheets/table.ts';
import { exactText, fromExponent, roundTo } from '../../domain/sheets/written-number.ts';

/** A workbook is a zip archive, and is loaded whole. This is about 150,000 rows of four columns. */
const MAX_UNPACKED_BYTES = 48 * 2 ** 20;
const MAX_COLUMNS = 200;

const excel = async () => (await import('exceljs')).default;

/** As the sheet shows it: 000000 keeps a number's zeros, 0.00 rounds it, and 0% makes it a percentage. */
function shownNumber(value: number, format: string): string {
  if (/^0+$/.test(format) && Number.isInteger(value)) return String(value).padStart(format.length, '0');
  // Excel keeps 15 digits, so a longer account number has been spoilt, and must not pass for a good one.
  const stored = Math.abs(value) < 1e15 && fromExponent(value.toExponential(14));
  if (!stored) return value.toExponential().toUpperCase();
  const pattern = format.replace(/"[^"]*"|\\./g, '');
  const percent = pattern.includes('%');
  const exact = { units: stored.units, places: stored.places - (percent ? 2 : 0) };
  const places = /\.(00+)(?!0*E)/i.exec(pattern)?.[1].length;
  const text = places
    ? exactText({ units: roundTo(exact, places), places })
    : exactText(exact).replace(/\.0*$|(\.\d*[1-9])0+$/, '$1');
  return percent ? `${text}%` : text;
}

function shownText({ value, text, numFmt = '', result }: Cell): string {
  const plain: unknown = result ?? value;
  if (plain instanceof Date) return Number.isNaN(plain.getTime()) ? '#VALUE!' : plain.toISOString().slice(0, 10);
  if (typeof plain === 'number') return shownNumber(plain, numFmt);
  return typeof plain === 'object' && plain && 'error' in plain ? String(plain.error) : text;
}

/** Unpacks within the limit, whatever sizes the archive claims, and packs it again without compression. */
function bounded(bytes: Uint8Array, fileName: string): Uint8Array {
  let total = 0;
  const parts = unzipSync(bytes, {
    filter: ({ originalSize }) => {
      total += originalSize + 1024;
      if (total > MAX_UNPACKED_BYTES)
        throw new InputError(`${fileName} unpacks to more than ${MAX_UNPACKED_BYTES / 2 ** 20} MB. Save it as CSV.`);
      return true;
    },
  });
  return zipSync(parts, { level: 0 });
}

async function sheetsAsCsv(bytes: Uint8Array, fileName: string): Promise<Uint8Array[]> {
  const workbook = new (await excel()).Workbook();
  try {
    await workbook.xlsx.load(bounded(bytes, fileName).slice().buffer, {
      ignoreNodes: ['dataValidations', 'mergeCells', 'conditionalFormatting'],
    });
  } catch (error) {
    throw error instanceof InputError
      ? error
      : new InputError(`${fileName} is damaged, or is not an Excel workbook. Save it again as .xlsx or CSV.`, {
          cause: error,
        });
  }
  return workbook.worksheets
    .filter(({ state }) => state === 'visible')
    .map((sheet) => {
      const lines: string[] = [];
      sheet.eachRow((row, number) => {
        const cells = Array.from({ length: Math.min(row.cellCount, MAX_COLUMNS) }, (_, at) =>
          shownText(row.getCell(at + 1)),
        );
        lines[number - 1] = cells.map((text) => `"${text.replace(/\s+/g, ' ').replaceAll('"', '""')}"`).join(',');
      });
      // The extra headings let a row have notes to the right of the table.
      const width = Math.min(sheet.columnCount, MAX_COLUMNS);
      return Buffer.from(
        Array.from(lines, (line = '') => line && line + ',""'.repeat(width - line.split('","').length)).join('\n'),
      );
    });
}

/** A CSV file as it is, or each visible sheet of a workbook as one. */
async function sheetsOf(bytes: Uint8Array, fileName: string): Promise<Uint8Array[]> {
  const head = Buffer.from(bytes.subarray(0, 4)).toString('hex');
  if (head === 'd0cf11e0')
    throw new InputError(
      `${fileName} is an old Excel file, or has a password. Save it as .xlsx with no password, or as CSV.`,
    );
  return head !== '504b0304' || bytes.length > MAX_TABLE_BYTES ? [bytes] : sheetsAsCsv(bytes, fileName);
}

/** The table in a CSV file, or in the first sheet of a workbook that has the wanted columns. */
export async function readWholeSheet<Key extends string>(
  bytes: Uint8Array,
  fileName: string,
  columns: Record<Key, Column>,
  mostRows?: number,
): Promise<Table<Key>> {
  const refusals: unknown[] = [];
  for (const csv of await sheetsOf(bytes, fileName)) {
    try {
      return readWholeTable(csv, fileName, columns, mostRows);
    } catch (error) {
      refusals.push(error);
    }
  }
  throw refusals[0] ?? new InputError(`${fileName} has no sheets. Save it as .xlsx or CSV.`);
}

export async function readSheet<Key extends string>(
  bytes: Uint8Array,
  fileName: string,
  columns: Record<Key, Column>,
  mostRows?: number,
): Promise<TableRow<Key>[]> {
  return (await readWholeSheet(bytes, fileName, columns, mostRows)).rows;
}

/** The cells of a CSV file, or of each sheet of a workbook, that has a landmark. */
export async function readSheetGrids(
  bytes: Uint8Array,
  fileName: string,
  isLandmark: (cell: string) => boolean,
  mostRows: number,
): Promise<Grid[]> {
  return (await sheetsOf(bytes, fileName)).flatMap((csv) => readGrid(csv, fileName, isLandmark, mostRows) ?? []);
}

/** A string is stored as text, so it keeps its leading zeros and is never a formula. */
export async function toWorkbook(title: string, rows: (string | { cents: Cents })[][]): Promise<Uint8Array> {
  const workbook = new (await excel()).Workbook();
  const sheet = workbook.addWorksheet(title, {
    views: [{ state: 'frozen', ySplit: 1 }],
    properties: { defaultColWidth: 20 },
  });
  for (const cells of rows) {
    const row = sheet.addRow(cells.map((cell) => (typeof cell === 'string' ? cell : Number(decimal(cell.cents)))));
    cells.forEach((cell, at) => {
      row.getCell(at + 1).numFmt = typeof cell === 'string' ? '@' : '#,##0.00';
    });
  }
  sheet.getRow(1).font = { bold: true };
  return new Uint8Array(await workbook.xlsx.writeBuffer());
}

/** A form to fill in. '' is a cell that keeps what is typed as text, and null one for a figure or a formula. */
export interface BlankSheet {
  title: string;
  rows: (string | null)[][];
  /** The row of column headings, from 1. */
  headerRow: number;
  widths: number[];
}

export async function toBlankWorkbook({ title, rows, headerRow, widths }: BlankSheet): Promise<Uint8Array> {
  const workbook = new (await excel()).Workbook();
  const sheet = workbook.addWorksheet(title);
  sheet.columns = widths.map((width) => ({ width }));
  for (const cells of rows) {
    const row = sheet.addRow(cells.map((cell) => cell || null));
    cells.forEach((cell, at) => {
      if (cell !== null) row.getCell(at + 1).numFmt = '@';
    });
  }
  for (const row of [1, headerRow]) sheet.getRow(row).font = { bold: true };
  return new Uint8Array(await workbook.xlsx.writeBuffer());
}
