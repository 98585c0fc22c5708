// The one reader of CSV and TSV files, as spreadsheets and people save them.
import { InputError } from '../errors.ts';
import { cellsIn, fold, type GridRow, linesOf, MAX_TABLE_ROWS, rowsOf } from './grid.ts';

export { fold, MAX_TABLE_BYTES } from './grid.ts';

const MAX_LINES_ABOVE_HEADER = 50;
const TOTAL = /^(?:grand |sub-?)?totals?:?$/i;
const UNIT = /^(?:\(\D*\)|\[\D*\]|[-$%]|usd|zar|)$/i;

/** A wanted column. Its key and its aliases match a heading whatever the case, spacing and punctuation. */
export interface Column {
  aliases?: readonly string[];
  optional?: boolean;
  /** Every real row fills it, so a row that says "Total" there, or beside a gap there, is left out. */
  identifies?: boolean;
}

export interface TableRow<Key extends string> {
  /** The line of the file on which the row starts, from 1. */
  line: number;
  /** Trimmed. An empty cell, and every cell of an optional column that the file lacks, is ''. */
  cells: Record<Key, string>;
}

interface Header {
  line: number;
  separator: string;
  headings: string[];
  /** The wanted column under each heading. */
  keys: (string | undefined)[];
}

export interface Table<Key extends string> {
  separator: string;
  /** The lines above the header, which may hold labelled values. */
  above: GridRow[];
  rows: TableRow<Key>[];
}

export function readTable<Key extends string>(
  bytes: Uint8Array,
  fileName: string,
  columns: Record<Key, Column>,
  mostRows = MAX_TABLE_ROWS,
): TableRow<Key>[] {
  return readWholeTable(bytes, fileName, columns, mostRows).rows;
}

export function readWholeTable<Key extends string>(
  bytes: Uint8Array,
  fileName: string,
  columns: Record<Key, Column>,
  mostRows = MAX_TABLE_ROWS,
): Table<Key> {
  const { lines, separators } = linesOf(bytes, fileName);
  const header = findHeader(lines, separators, fileName, columns);
  const { separator, headings, keys } = header;
  const wanted = Object.keys(columns) as Key[];
  const identifying = keys.findIndex((key) => key && columns[key as Key].identifies);
  const folded = headings.map(fold);
  const rows: TableRow<Key>[] = [];
  for (const { line, values } of rowsOf(lines, header.line, separator, fileName, mostRows)) {
    if (folded.every((heading, index) => heading === fold(values[index] ?? ''))) continue;
    if (line === header.line + 1 && values.every((value) => UNIT.test(value))) continue;
    if (identifying >= 0 && (values[identifying] ? [values[identifying]] : values).some((value) => TOTAL.test(value)))
      continue;
    // An unquoted 1,250.00 would otherwise be read as 1.
    if (values.slice(headings.length).some(Boolean)) {
      throw new InputError(
        `${fileName}, line ${line}, has more cells than the header. Put quotes around a value that holds "${separator}".`,
      );
    }
    const cells = Object.fromEntries(wanted.map((key) => [key, values[keys.indexOf(key)] ?? '']));
    rows.push({ line, cells: cells as Record<Key, string> });
  }
  const above = lines.slice(0, header.line - 1).map((text, at) => ({ line: at + 1, values: cellsIn(text, separator) }));
  return { separator, above, rows };
}

/** The header is the line, and the separator, that names the most wanted columns. That skips any title above it. */
function findHeader(lines: string[], separators: string[], fileName: string, columns: Record<string, Column>): Header {
  const keyOf = new Map(
    Object.entries(columns).flatMap(([key, { aliases = [] }]) => [key, ...aliases].map((name) => [fold(name), key])),
  );
  const candidates = lines.slice(0, MAX_LINES_ABOVE_HEADER).flatMap((text, index) =>
    separators.map((separator): Header => {
      const headings = cellsIn(text, separator);
      return { line: index + 1, separator, headings, keys: headings.map((heading) => keyOf.get(fold(heading))) };
    }),
  );
  const named = ({ keys }: Header) => new Set(keys.filter(Boolean)).size;
  const header = candidates.reduce((best, next) => (named(next) > named(best) ? next : best));

  const missing = Object.keys(columns).filter((key) => !columns[key].optional && !header.keys.includes(key));
  if (missing.length > 0 || named(header) === 0) {
    const names = (missing.length > 0 ? missing : Object.keys(columns))
      .map((key) => `"${key.replace(/[A-Z]/g, ' $&').toLowerCase()}"`)
      .join(' or ');
    throw new InputError(`${fileName} has no column named ${names}. A header row must name the columns.`);
  }
  const twice = header.keys.find((key, index) => key && header.keys.indexOf(key) !== index);
  if (twice) {
    const both = header.headings.filter((_, index) => header.keys[index] === twice).join('" and "');
    throw new InputError(`${fileName}, line ${header.line}, has the ${twice} column twice: "${both}". Remove one.`);
  }
  return header;
}
