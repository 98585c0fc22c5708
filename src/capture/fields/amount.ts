// Finds and reads a check's two amounts, working harder only while they fail to agree.
import { weighAmount } from '../../domain/reading/amount-evidence.ts';
import type { AmountField } from '../../domain/reading/reading.ts';
import { rectangle } from '../image/geometry.ts';
import type { Frame } from '../image/gray.ts';
import { likeliest, textOf } from '../neural/ctc.ts';
import { findTextLines, generalReader, quickGeneralReader } from '../neural/general-text.ts';
import { fitToInk } from '../page/ink-band.ts';
import { type Box, type Crop, cornersOfBox, cropOf, type Layout, wholeLine } from '../page/layout.ts';
import { readFigures, tally } from './figures.ts';
import { amountsInWords, readWords } from './words.ts';

export interface Amounts {
  figures: AmountField | null;
  words: AmountField | null;
  /** The page's other text, if it had to be searched. */
  lines: string[];
}

const belief = (field: AmountField | null): number =>
  field?.candidates.reduce((sum, { probability }) => sum + probability, 0) ?? 0;
const isLegible = (field: AmountField | null): boolean => belief(field) >= 0.4;

/** Two readings of one field, as one. The second is the more careful, and counts double. One that found no amount does not weaken the other. */
function pooled(quick: AmountField, careful: AmountField): AmountField {
  const weight = Math.max(1, belief(quick) / 2 + belief(careful));
  const scaled = (field: AmountField, scale: number) =>
    field.candidates.map((each) => ({ ...each, probability: (each.probability * scale) / weight }));
  return {
    ...(isLegible(careful) ? careful : quick),
    candidates: tally([...scaled(quick, 0.5), ...scaled(careful, 1)]),
  };
}

const MOST_LINES = 30;

/** Reads every line of the page, and takes the longest that is an amount in words and the one that is most like figures. */
async function searchPage(page: Frame, known: Amounts): Promise<Amounts> {
  const regions = (await findTextLines(page)).filter(({ top, height }) => top + height < 0.85);
  let { figures, words } = known;
  let [figuresRank, wordsRank] = [isLegible(figures) ? Infinity : 0, isLegible(words) ? Infinity : 0];
  const lines: string[] = [];
  for (const region of regions.sort((a, b) => b.height - a.height).slice(0, MOST_LINES)) {
    const mayBeWords = wordsRank < Infinity && region.width > 0.08;
    const mayBeFigures = figuresRank < Infinity && region.left > 0.55;
    if (!mayBeWords && !mayBeFigures && !(region.top < 0.3 && region.width > 0.1)) continue;
    const crop = cropOf(page, rectangle(region));
    const steps = await quickGeneralReader(crop, 1.2);
    const text = textOf(likeliest(steps));
    lines.push(text);
    const inWords = { text, region, candidates: mayBeWords && /[a-z]{3}/i.test(text) ? amountsInWords(steps) : [] };
    if (belief(inWords) > 0.95 && text.length > wordsRank) [words, wordsRank] = [inWords, text.length];
    const rank = /\d[.,] ?\d\d\W*$/.test(text) && mayBeFigures ? 1 + Number(/[$*]/.test(text)) : 0;
    if (rank > figuresRank) [figures, figuresRank] = [await readFigures(crop, 'thorough'), rank];
  }
  return { figures, words, lines };
}

export async function readAmounts(page: Frame, layout: Layout): Promise<Amounts> {
  const crop = (box: Box, across: number, down: number): Crop =>
    cropOf(page, cornersOfBox(page, box, { across, down }));
  const boxes = [layout.boxes('figures')[0], layout.boxes('figures')[1], wholeLine(layout.boxes('words'))];
  const [figuresBox, secondBox, wordsBox] = boxes.map((box) => box && fitToInk(page, box, 'writing'));
  const amounts: Amounts = {
    figures: figuresBox ? await readFigures(crop(figuresBox, 0.6, 0.2), 'quick') : null,
    words: wordsBox ? await readWords(quickGeneralReader, crop(wordsBox, 0.7, 0.1), 1.3) : null,
    lines: [],
  };
  const agree = () => weighAmount(amounts).accepted;
  if (agree() && (amounts.figures?.candidates[0].probability ?? 0) > 0.9) return amounts;

  if (figuresBox) amounts.figures = await readFigures(crop(figuresBox, 0.6, 0.2), 'thorough');
  if (secondBox && !isLegible(amounts.figures)) {
    const second = await readFigures(crop(secondBox, 0.6, 0.2), 'thorough');
    if (isLegible(second)) amounts.figures = second;
  }
  if (!agree() && wordsBox && amounts.words) {
    // The cents may stand at the far end of the line. It is widened, since narrow strokes such as 1/1 run together.
    const toTheEnd = { ...wordsBox, right: Math.max(wordsBox.right, 0.8), slope: 0 };
    amounts.words = pooled(amounts.words, await readWords(generalReader, crop(toTheEnd, 1.5, 0.22), 1.45));
  }
  return isLegible(amounts.figures) && isLegible(amounts.words) ? amounts : searchPage(page, amounts);
}
