// What one cell of the Data worksheet may hold.
import { plainText } from '../../domain/sheets/grid.ts';
import { type DecimalMark, parseNumber, roundTo } from '../../domain/sheets/written-number.ts';
import { type Figure, MAX_DIGITS } from './items.ts';

export type Read<Value> = { value: Value } | { problem: string };

export const withoutDollars = (cell: string): string => cell.replace('$', '').trim();

export function readFigure(cell: string, mark: DecimalMark | null): Read<Figure> {
  if (cell === '') return { value: null };
  const number = parseNumber(withoutDollars(cell), mark, 0);
  if ('problem' in number) return number;
  const whole = roundTo(number, 0);
  if (roundTo({ units: whole, places: 0 }, number.places) !== number.units)
    return { problem: `"${cell}" has decimals. Give whole thousands of dollars` };
  return String(whole).replace('-', '').length > MAX_DIGITS
    ? { problem: `"${cell}" has more than ${MAX_DIGITS} digits` }
    : { value: Number(whole) };
}

export function readCheckbox(cell: string): Read<Figure> {
  if (/^(?:1(?:[.,]0+)?|x|y|yes|true|✓|✔)$/i.test(cell.normalize('NFKC'))) return { value: 1 };
  if (/^(?:0(?:[.,]0+)?|n|no|false|)$/i.test(cell)) return { value: null };
  return { problem: `"${cell.slice(0, 60)}" must be 1 or blank` };
}

/** The guide names no character set, so the file keeps to ASCII, which all of them share. */
export function readContact(cell: string, length: number): Read<string> {
  const value = plainText(cell).normalize('NFKD').replace(/\p{M}/gu, '');
  const foreign = /[^ -~]/u.exec(value);
  if (foreign) return { problem: `"${foreign[0]}" cannot be sent. Spell it in plain Latin letters` };
  if (/__|^_|_$/.test(value))
    return { problem: 'two underscores end a text in the file, so it cannot hold them, or have one at either end' };
  return value.length > length
    ? { problem: `it has ${value.length} characters, and ${length} are allowed` }
    : { value };
}
