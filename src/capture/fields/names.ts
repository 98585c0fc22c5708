// Reads the date, the payee and the payer's name.
import type { Reading, TextField } from '../../domain/reading/reading.ts';
import { parseWrittenDate } from '../../domain/sheets/written-date.ts';
import type { Frame } from '../image/gray.ts';
import { likeliest, textOf } from '../neural/ctc.ts';
import { generalReader, quickGeneralReader } from '../neural/general-text.ts';
import { fitToInk } from '../page/ink-band.ts';
import { type Box, cornersOfBox, cropOf, type Layout, spanning, wholeLine } from '../page/layout.ts';

/** A field whose characters are less sure than this on average is left out. */
const LEGIBLE = 0.75;
/** A usual date's size, in shares of the page. */
const DATE = { width: 0.14, height: 0.04 };

async function readField(page: Frame, box: Box | undefined, reader = quickGeneralReader): Promise<TextField | null> {
  if (!box) return null;
  const crop = cropOf(page, cornersOfBox(page, fitToInk(page, box, 'writing'), { across: 0.5, down: 0.1 }));
  const characters = likeliest(await reader(crop, 1.05));
  const confidence = characters.reduce((sum, character) => sum + character.confidence, 0) / characters.length;
  const text = textOf(characters).replace(/^\W+|[^\w.)]+$/g, '');
  return text.length >= 2 && confidence >= LEGIBLE
    ? { text, confidence: Math.round(confidence * 1000) / 1000, region: crop.region }
    : null;
}

const withDate = (field: TextField | null): Reading['date'] =>
  field && { ...field, date: parseWrittenDate(field.text) };

/** The model may mark only a part of a date, or miss small print. A wider box is then tried, round its best guess. */
async function readDate(page: Frame, layout: Layout): Promise<Reading['date']> {
  const box = wholeLine(layout.boxes('date'));
  const first = withDate(await readField(page, box));
  if (first?.date) return first;
  const [x, middle] = layout.peak('date');
  const guess = box ?? { left: x, right: x, middle, slope: 0, height: DATE.height, weight: 0 };
  const [left, right] = [
    Math.min(guess.left, guess.right - DATE.width),
    Math.max(guess.right, guess.left + DATE.width),
  ];
  const second = withDate(await readField(page, spanning(guess, left, Math.min(1, right)), box && generalReader));
  return second?.date ? second : first;
}

export async function readNames(page: Frame, layout: Layout): Promise<Pick<Reading, 'date' | 'payee' | 'payer'>> {
  return {
    date: await readDate(page, layout),
    payee: await readField(page, wholeLine(layout.boxes('payee'))),
    payer: await readField(page, wholeLine(layout.boxes('payer'))),
  };
}
