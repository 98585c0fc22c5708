// A sheet's value to the number that is sent: thousands of rand, a percentage to two decimals, or a date.
import { fold } from '../../domain/sheets/grid.ts';
import { dateReadings, parseCellDate } from '../../domain/sheets/written-date.ts';
import { type DecimalMark, parseNumber, roundTo } from '../../domain/sheets/written-number.ts';
import { fitsField, type Hundredths } from './records.ts';

const KIND_NAMES = {
  rand: ['rand', 'rands', 'amount', 'money', 'monetary', 'r', 'zar'],
  thousands: ['thousands', 'thousand', 'r000', 'thousandsofrand'],
  percent: ['percent', 'percentage'],
  date: ['date'],
};
export type ValueKind = keyof typeof KIND_NAMES;
export const KINDS = Object.keys(KIND_NAMES) as ValueKind[];

/** The decimals that are kept, and what makes the result hundredths. */
const ROUNDING = {
  rand: { places: -3, scale: 100n },
  thousands: { places: 0, scale: 100n },
  percent: { places: 2, scale: 1n },
};

/** What a sheet shows of its decimal mark. */
export interface Spelling {
  proved: DecimalMark | null;
  separator: string;
}

export const withoutUnit = (cell: string): string =>
  cell
    .replace(/^([-−(]?)\s*(?:ZAR|R)\s*/i, '$1')
    .replace(/%(\)?)$/, '$1')
    .trim();

/** The kind that a row states, or else the one that its value shows. Null for a word that is no kind. */
export function kindOf(stated: string, cell: string): ValueKind | null {
  if (stated === '%') return 'percent';
  if (stated) return KINDS.find((kind) => KIND_NAMES[kind].includes(fold(stated))) ?? null;
  if (cell.includes('%')) return 'percent';
  return /\d[-/]\d|[a-z]{3}|\.\d\d?\./i.test(cell) && dateReadings(cell).length > 0 ? 'date' : 'rand';
}

/** Rand have no third decimal and percentages no thousands, which settles 1,234 and 1.234 in a file of commas. */
function markFor(cell: string, kind: ValueKind, { proved, separator }: Spelling): DecimalMark | null {
  if (proved || separator !== ',') return proved;
  return cell.includes(kind === 'percent' ? '.' : ',') ? '.' : null;
}

export function readValue(
  cell: string,
  kind: ValueKind,
  spelling: Spelling,
): { value: Hundredths } | { problem: string } {
  if (kind === 'date') {
    const read = parseCellDate(cell);
    return 'date' in read ? { value: BigInt(read.date.replaceAll('-', '')) * 100n } : read;
  }
  if (kind !== 'percent' && cell.includes('%'))
    return { problem: `"${cell.slice(0, 60)}" is a percentage, but its kind is ${kind}` };
  const { places, scale } = ROUNDING[kind];
  const number = parseNumber(withoutUnit(cell), markFor(cell, kind, spelling), places);
  if ('problem' in number)
    return /\d|^#/.test(cell) ? number : { problem: `${number.problem}. Words are reported on paper` };
  const value = roundTo(number, places) * scale;
  return fitsField(value) ? { value } : { problem: `"${cell}" does not fit the 15 characters of a value` };
}
