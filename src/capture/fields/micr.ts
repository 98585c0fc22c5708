// Reads the E-13B line from the pixels.
import type { OpticalLine, Region } from '../../domain/reading/reading.ts';
import { clamp, median, sizeOf } from '../image/geometry.ts';
import type { Frame } from '../image/gray.ts';
import { type Character, textOf } from '../neural/ctc.ts';
import { micrReader } from '../neural/line-readers.ts';
import { fitToInk } from '../page/ink-band.ts';
import { type Box, type Crop, cornersOfBox, cropOf, spanning } from '../page/layout.ts';
import { type CodeLine, inkAt, readCodeLine, spaced, widestClearing } from './code-line.ts';

export interface FoundLine extends OpticalLine {
  /** In the picture's pixels. Eight characters take an inch. */
  pitchPixels: number;
  belief: number;
}

const SURE = { line: 0.8, character: 0.85 };
/** A character below this is given as unreadable rather than guessed. */
const GUESS = 0.3;

/** The cells beside the characters that hold as much ink as one, but gave nothing: a blot, or a character under a stroke. */
function blots(line: CodeLine): Character[] {
  const { characters, pitch } = line;
  const usual = median(characters.slice(0, 12).map(({ at }) => inkAt(line, at)));
  const cells = characters.flatMap(({ at }, index) => {
    const next = characters[index + 1]?.at;
    if (next === undefined || next - at < pitch * 1.6 || widestClearing(line, at, next) > next - at - pitch * 1.25)
      return [];
    const empty = Math.round((next - at) / pitch) - 1;
    return Array.from(
      { length: clamp(empty, 0, 3) },
      (_, cell) => at + (cell + 1) * (empty > 3 ? pitch : (next - at) / (empty + 1)),
    );
  });
  return cells.filter((at) => inkAt(line, at) > usual * 0.8).map((at) => ({ symbol: '*', confidence: 0, at }));
}

/** Reads a crop that holds one line. A whole check gets a second pass however clear the first is. */
export async function readMicrCrop(crop: Crop, leastPasses = 1): Promise<FoundLine | null> {
  const line = await readCodeLine(micrReader, crop, leastPasses);
  if (line.characters.length === 0) return null;
  const characters = [...line.characters, ...(line.characters.length >= 6 ? blots(line) : [])]
    .sort((a, b) => a.at - b.at)
    .map((character) => (character.confidence < GUESS ? { ...character, symbol: '*' } : character));
  const shown = spaced({ ...line, characters });
  const [from, to] = [characters[0].at - line.pitch, characters[characters.length - 1].at + line.pitch].map((at) =>
    clamp(at, 0, 1),
  );
  const region: Region = {
    ...crop.region,
    left: crop.region.left + from * crop.region.width,
    width: (to - from) * crop.region.width,
  };
  return {
    text: textOf(shown),
    confidences: shown.map(({ confidence }) => Math.round(confidence * 1000) / 1000),
    sure: line.belief >= SURE.line && characters.every(({ confidence }) => confidence >= SURE.character),
    region,
    pitchPixels: line.pitch * sizeOf(crop.quad).width,
    belief: line.belief,
  };
}

/** The standard keeps print 1/8 inch from the left edge and 5/16 from the right. Beyond these shares there is only the border. */
const PRINTED = { left: 0.03, right: 0.95 };

/** Reads right across the page, so that a field standing apart is not left out. */
export function readMicrBox(page: Frame, box: Box): Promise<FoundLine | null> {
  const line = fitToInk(page, box, 'print');
  const across = spanning(line, Math.min(line.left - 0.012, PRINTED.left), Math.max(line.right + 0.012, PRINTED.right));
  return readMicrCrop(cropOf(page, cornersOfBox(page, across, { across: 0, down: 0.32 })), 2);
}

/** Whether a reading is of E-13B print at all, rather than of other text or of a line upside down. */
export function isMicrLine(line: FoundLine | null): line is FoundLine {
  const clear = [...(line?.text ?? '')].filter((symbol, at) => symbol !== ' ' && (line?.confidences[at] ?? 0) > 0.9);
  const count = line?.text.replaceAll(' ', '').length ?? 0;
  return (
    clear.length >= 9 &&
    clear.length >= count * 0.6 &&
    /#[\d*-]{5}|[\d*-]{5}#/.test(line?.text.replaceAll(' ', '') ?? '')
  );
}
