// The MICR lines of a substitute check, by position. Position 1 is the last character of a line.
import sharp from 'sharp';
import { InputError } from '../domain/errors.ts';
import { parseMicr } from '../domain/micr/micr.ts';
import { type Cents, dollars, MAX_ITEM_CENTS } from '../domain/money/money.ts';
import { e13b } from './code-lines.ts';
import { DPI, svg } from './page.ts';

/** In inches, from the bottom edge and from the right one. */
export const BAND = { clear: 5 / 8, bottom: 3 / 16, height: 1 / 4, firstPosition: 5 / 16 };
/** Fine enough that a stroke of 0.013 inch is within half a thousandth. */
const BAND_DPI = 1200;
const EPC = { substitute: '4', qualifiedSubstitute: '5' };
/** Positions 32 to 14. Only an on-us field of twenty characters takes position 13 too. */
const ON_US_POSITIONS = 19;

function amountField(cents: Cents): string {
  if (!Number.isInteger(cents) || cents < 1 || cents > MAX_ITEM_CENTS)
    throw new InputError(`A substitute check's amount must be from $0.01 to ${dollars(MAX_ITEM_CENTS)}.`);
  return `$${String(cents).padStart(10, '0')}$`;
}

const fromTransit = (routing: string, onUs: string, cents: Cents): string =>
  `#${routing}#${onUs.padStart(ON_US_POSITIONS).padEnd(ON_US_POSITIONS + 1)}${amountField(cents)}`;

/** The original's fields, with a 4 in position 44 and the amount encoded. */
export function substituteLine(micr: string, cents: Cents): string {
  const { auxOnUs, routing, onUs, problems } = parseMicr(micr);
  if (problems.length > 0) throw new InputError(`A substitute check cannot carry this MICR line. ${problems[0]}`);
  return `${auxOnUs ? `/${auxOnUs}/` : ''}${EPC.substitute}${fromTransit(routing ?? '', onUs ?? '', cents)}`;
}

/** The strip that steers a return to the bank of first deposit. */
export const qualifiedLine = (routing: string, cents: Cents): string =>
  `${EPC.qualifiedSubstitute}${fromTransit(routing, '', cents)}`;

/** The print band as a PNG of pure black and white, since a printer would screen grey edges into dots. */
export function drawBand(line: string, widthInches: number): Promise<Buffer> {
  const scale = BAND_DPI / DPI;
  const characters = e13b(line, (widthInches - BAND.firstPosition) * DPI, (BAND.height - 1 / 16) * DPI);
  const size = { width: widthInches * BAND_DPI, height: BAND.height * BAND_DPI };
  return sharp(svg(size, [`<g transform="scale(${scale})">${characters}</g>`]))
    .flatten({ background: '#fff' })
    .threshold()
    .toColourspace('b-w')
    .png({ compressionLevel: 1 })
    .toBuffer();
}
