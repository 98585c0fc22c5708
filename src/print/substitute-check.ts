// A substitute check as a PDF of two pages, its front and its back. Measures are in inches, from the top left.
import { buffer } from 'node:stream/consumers';
import sharp from 'sharp';
import { InputError } from '../domain/errors.ts';
import { parseMicr } from '../domain/micr/micr.ts';
import { isSampleRouting, isUsRouting } from '../domain/micr/routing.ts';
import type { Cents } from '../domain/money/money.ts';
import { fontPath } from './lettering.ts';
import { BAND, drawBand, qualifiedLine, substituteLine } from './substitute-lines.ts';
import {
  type BankMark,
  endorsementText,
  LEGEND,
  markParts,
  type ReturnReason,
  reasonTexts,
  type SubstituteEndorsement,
} from './substitute-words.ts';

export type { BankMark, ReturnReason, SubstituteEndorsement };

export interface SubstituteCheck {
  direction: 'forward' | 'return';
  /** For a qualified return, the routing number of the bank of first deposit. */
  qualifiedTo?: string | null;
  /** Group 4 TIFFs. */
  front: Uint8Array;
  back: Uint8Array;
  /** The original's line. Its EPC and amount field, if it has them, are replaced. */
  micr: string;
  cents: Cents;
  /** Needed for a return. A check that is presented again may carry it too. */
  returnReason?: ReturnReason | null;
  /** The bank that prints this, and the one that took the original paper out of circulation. */
  creator: BankMark;
  truncator: BankMark;
  /** Oldest first. */
  endorsements: SubstituteEndorsement[];
  /** Marks it as not negotiable, as a sample routing number does by itself. */
  test?: boolean;
}

const POINTS = 72;
const SHEET = { width: 8.5, height: 3 + 2 / 3, margin: 0.25 };
const IMAGE = { top: 0.2, width: 5.6, height: 2.75, frontLeft: 2.65, backLeft: 2.8 };
const PANEL_WIDTH = 1.85;
/** Endorsements run down the back, side by side, from its leading edge. */
const COLUMN_WIDTH = 0.115;
const COLUMNS = {
  later: { left: 0.25, most: 14, of: 'later banks' },
  first: { left: 1.95, most: 5, of: 'a bank of first deposit' },
};
const IMAGE_LIMITS = { bytes: 4 * 2 ** 20, pixels: 16_000_000 };

type Pdf = PDFKit.PDFDocument;

async function asPng(tiff: Uint8Array, side: string): Promise<Buffer> {
  const refusal = (cause: string) =>
    new InputError(`A substitute check cannot be printed: the ${side} image ${cause}.`);
  if (tiff.length === 0) throw refusal('is missing');
  if (tiff.length > IMAGE_LIMITS.bytes) throw refusal(`is larger than ${IMAGE_LIMITS.bytes / 2 ** 20} MB`);
  return sharp(tiff, { limitInputPixels: IMAGE_LIMITS.pixels })
    .flatten({ background: '#fff' })
    .toColourspace('b-w')
    .png({ compressionLevel: 3 })
    .toBuffer()
    .catch(() => Promise.reject(refusal(`is damaged, or has more than ${IMAGE_LIMITS.pixels / 1e6} million pixels`)));
}

function requireSense({ direction, qualifiedTo, returnReason }: SubstituteCheck): void {
  if (direction === 'return' && !returnReason)
    throw new InputError('A returned substitute check needs its return reason.');
  if (!qualifiedTo) return;
  if (direction === 'forward') throw new InputError('Only a return can be qualified.');
  if (!isUsRouting(qualifiedTo))
    throw new InputError(`A return cannot be qualified to "${qualifiedTo}": it is not a US routing number.`);
}

function across(pdf: Pdf, words: string, top: number, font: 'plain' | 'bold', size: number): void {
  pdf
    .font(font)
    .fontSize(size)
    .text(words, SHEET.margin * POINTS, top * POINTS, { width: PANEL_WIDTH * POINTS });
}

/** One line that reads from the bottom of the image area upwards. */
function upwards(pdf: Pdf, words: string, left: number, font: 'plain' | 'bold', size: number): void {
  pdf
    .save()
    .translate(left * POINTS, (IMAGE.top + IMAGE.height) * POINTS)
    .rotate(-90);
  pdf.font(font).fontSize(size).text(words, 0, 0, { lineBreak: false }).restore();
}

function picture(pdf: Pdf, png: Buffer, left: number): void {
  const fit: [number, number] = [IMAGE.width * POINTS, IMAGE.height * POINTS];
  pdf.image(png, left * POINTS, IMAGE.top * POINTS, { fit, align: 'center', valign: 'center' });
}

function drawFront(pdf: Pdf, check: SubstituteCheck, png: Buffer): void {
  across(pdf, markParts(check.creator, ['*', '*']).join('\n'), IMAGE.top, 'plain', 9);
  across(pdf, LEGEND.join('\n'), 0.8, 'plain', 9);
  if (check.returnReason) {
    const [heading, words] = reasonTexts(check.returnReason);
    across(pdf, heading, 1.55, 'bold', 10);
    across(pdf, words, 1.73, 'bold', words.length > 48 ? 7 : 10);
  }
  if (check.test || isSampleRouting(parseMicr(check.micr).routing ?? ''))
    across(pdf, 'SAMPLE - NOT NEGOTIABLE', 2.8, 'bold', 9);
  upwards(pdf, markParts(check.truncator, ['[', ']']).join('  '), 2.25, 'plain', 9);
  picture(pdf, png, IMAGE.frontLeft);
}

function drawBack(pdf: Pdf, { endorsements, creator }: SubstituteCheck, png: Buffer): void {
  for (const [{ left, most, of }, some] of Map.groupBy(endorsements, ({ firstDeposit }) =>
    firstDeposit ? COLUMNS.first : COLUMNS.later,
  )) {
    if (some.length > most)
      throw new InputError(
        `A substitute check has room for ${most} endorsements by ${of}, and this check has ${some.length}.`,
      );
    some.forEach((each, at) => {
      upwards(pdf, endorsementText(each), left + at * COLUMN_WIDTH, each.firstDeposit ? 'bold' : 'plain', 7.5);
    });
  }
  upwards(pdf, markParts(creator, ['*', '*']).join('  '), 2.6, 'plain', 7.5);
  picture(pdf, png, IMAGE.backLeft);
}

export async function substituteCheckPdf(check: SubstituteCheck): Promise<Uint8Array> {
  requireSense(check);
  const { micr, cents, qualifiedTo } = check;
  const lines = [substituteLine(micr, cents), ...(qualifiedTo ? [qualifiedLine(qualifiedTo, cents)] : [])];
  const [front, back, ...bands] = await Promise.all([
    asPng(check.front, 'front'),
    asPng(check.back, 'back'),
    ...lines.map((line) => drawBand(line, SHEET.width)),
  ]);
  const { default: PDFDocument } = await import('pdfkit');
  const pdf = new PDFDocument({
    size: [SHEET.width * POINTS, (SHEET.height + (qualifiedTo ? BAND.clear : 0)) * POINTS],
    margin: 0,
    font: fontPath('plain'),
    info: { Title: 'Substitute check', Creator: 'Remitdesk' },
  });
  pdf.registerFont('plain', fontPath('plain')).registerFont('bold', fontPath('bold'));
  drawFront(pdf, check, front);
  bands.forEach((band, strip) => {
    const top = SHEET.height + strip * BAND.clear - BAND.bottom - BAND.height;
    pdf.image(band, 0, top * POINTS, { width: SHEET.width * POINTS, height: BAND.height * POINTS });
  });
  drawBack(pdf.addPage(), check, back);
  pdf.end();
  return buffer(pdf);
}
