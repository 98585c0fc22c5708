// Numbers as they stand in a sheet's cells, read exactly: nothing here passes through a float.
import { type ParsedAmount, parseDollars } from '../money/money.ts';

export type DecimalMark = '.' | ',';

/** The number `units` × 10^-`places`. */
export interface Exact {
  units: bigint;
  places: number;
}

const MAX_LENGTH = 60;
const SPELLINGS: Record<DecimalMark, RegExp> = {
  '.': /^(\d*|[1-9]\d{0,2}(?:,\d{3})+|\d{1,3}(?:[ '’]\d{3})+)(?:\.(\d*))?$/,
  ',': /^(\d*|[1-9]\d{0,2}(?:\.\d{3})+|\d{1,3}(?:[ '’]\d{3})+)(?:,(\d*))?$/,
};
const MARKS = ['.', ','] as const;

/** Gives the value in units of 10^-`places`, with a half going away from zero. -3 places are thousands. */
export function roundTo({ units, places }: Exact, wanted: number): bigint {
  if (wanted >= places) return units * 10n ** BigInt(wanted - places);
  const step = 10n ** BigInt(places - wanted);
  return (units + (units < 0n ? -step : step) / 2n) / step;
}

export function exactText({ units, places }: Exact): string {
  if (places <= 0) return String(roundTo({ units, places }, 0));
  const digits = String(units < 0n ? -units : units).padStart(places + 1, '0');
  return `${units < 0n ? '-' : ''}${digits.slice(0, -places)}.${digits.slice(-places)}`;
}

/** 1.25E+02 may be 125.49 cut short, so `places` says how far its digits reach. Null for any other spelling. */
export function fromExponent(text: string): Exact | null {
  const match = /^([-+]?\d)(?:[.,](\d{1,30}))?e([-+]?\d{1,3})$/i.exec(text);
  if (!match) return null;
  const [, whole, fraction = '', exponent] = match;
  return { units: BigInt(whole + fraction), places: fraction.length - Number(exponent) };
}

export const shortened = (text: string): string =>
  `a spreadsheet may have shortened a number to "${text}". Show the column's digits in full and save it again`;

/** Accountants put a negative number in brackets, or its sign last. */
function unsigned(text: string): { negative: boolean; bare: string } {
  const plain = text.normalize('NFKC').replace(/[−–]/g, '-').replace(/^\+/, '').trim();
  const negative = /^\((.*)\)$|^-(.*)$|^(.*)-$/.exec(plain);
  return { negative: !!negative, bare: (negative ? negative.slice(1).join('') : plain).trim() };
}

function readings(bare: string): { mark: DecimalMark; value: Exact }[] {
  if (bare.length > MAX_LENGTH || !/\d/.test(bare)) return [];
  return MARKS.flatMap((mark) => {
    const [, whole, fraction = ''] = SPELLINGS[mark].exec(bare) ?? [];
    if (whole === undefined) return [];
    return [{ mark, value: { units: BigInt(whole.replace(/\D/g, '') + fraction), places: fraction.length } }];
  });
}

/** The decimal mark that some of these numbers prove, as 12,5 and 1,234,567 do, if none proves the other. */
export function decimalMarkOf(texts: string[]): DecimalMark | null {
  const proved = new Set(
    texts.flatMap((text) => {
      const found = readings(unsigned(text).bare);
      return found.length === 1 ? [found[0].mark] : [];
    }),
  );
  return proved.size === 1 ? [...proved][0] : null;
}

/**
 * Reads "-1234.5", "(1,234.50)" or "1 234,5". Only `mark` can settle "1.234". Exponent notation is taken when its
 * digits reach the `neededPlaces` that the caller will keep.
 */
export function parseNumber(text: string, mark: DecimalMark | null, neededPlaces: number): Exact | { problem: string } {
  const { negative, bare } = unsigned(text);
  const signed = ({ units, places }: Exact): Exact => ({ units: negative ? -units : units, places });
  // The accounting format shows zero as a dash.
  if (negative && bare === '') return { units: 0n, places: 0 };
  const scientific = /^\d/.test(bare) ? fromExponent(bare) : null;
  if (scientific) return scientific.places >= neededPlaces ? signed(scientific) : { problem: shortened(text) };
  const found = readings(bare);
  if (found.length === 0) return { problem: `"${text.slice(0, MAX_LENGTH)}" is not a number` };
  const chosen = found.length === 1 || !/[.,]/.test(bare) ? found[0] : found.find((one) => one.mark === mark);
  if (chosen) return signed(chosen.value);
  return {
    problem: `"${text}" could be ${bare.replace(/\D/g, '')} or have three decimals. Write it with no thousands separator, or with four decimals`,
  };
}

/** Dollars in a cell. Exponent notation is taken when its digits reach the cents. */
export function parseCellDollars(text: string): ParsedAmount {
  const scientific = fromExponent(text);
  if (!scientific) return parseDollars(text);
  if (scientific.places < 2) return { problem: shortened(text) };
  return parseDollars(exactText(scientific).replace(/(\.\d\d)0+$/, '$1'));
}

/** A number that is a name, such as an account, which a spreadsheet may have shown as 1,234, 1234.00 or 1.234E+03. */
export function wholeDigits(cell: string): string {
  const text = cell.normalize('NFKC');
  const scientific = fromExponent(text);
  // Excel keeps 15 digits, so a longer number has been spoilt, however many it shows.
  const kept = scientific && scientific.places >= 0 && roundTo(scientific, 0) < 10n ** 15n;
  const plain = kept ? exactText(scientific).replace(/\.0+$/, '') : text;
  const whole = /^(\d+|\d{1,3}(?:[ ,.'’]\d{3})+)(?:[.,]0{1,2})?$/.exec(plain)?.[1];
  return whole?.replace(/\D/g, '') ?? text;
}
