// Measures what the image quality limits are about.
import type { Measurements } from '../../domain/reading/reading.ts';
import { EXCHANGE_DPI } from '../image/encode.ts';
import { boundsOf, rectangle } from '../image/geometry.ts';
import { blocks, cut, type Frame, type Gray, halved, paperLevel, patches } from '../image/gray.ts';

const CELL_PIXELS = 8;
const CELL_INCHES = CELL_PIXELS / EXCHANGE_DPI;

/** Where paper is missing, the scanner's dark backing shows as a solid patch that reaches the edge. */
function missingPaper(page: Gray): Pick<Measurements, 'cornerInches' | 'tearInches'> {
  const { width, height, data } = blocks(halved(page), CELL_PIXELS / 2, 'lightest');
  const dark = paperLevel(page) * 0.45;
  let [corner, tear] = [0, 0];
  for (const patch of patches(width, height, (at) => data[at] < dark)) {
    const cells = patch.map((at) => {
      const [x, y] = [at % width, Math.floor(at / width)];
      return { across: Math.min(x, width - 1 - x), down: Math.min(y, height - 1 - y) };
    });
    if (!cells.some(({ across, down }) => Math.min(across, down) === 0)) continue;
    const depth = cells.reduce((most, { across, down }) => Math.max(most, Math.min(across, down) + 1), 0);
    // A folded corner is a triangle, whose side is twice its depth.
    const deepest = cells.filter(({ across, down }) => Math.min(across, down) + 1 === depth);
    const atCorner =
      deepest.every(({ across, down }) => Math.max(across, down) < 3 * depth) &&
      cells.some(({ across, down }) => across + down <= 1);
    if (atCorner) corner = Math.max(corner, 2 * depth);
    else tear = Math.max(tear, depth);
  }
  return { cornerInches: corner * CELL_INCHES, tearInches: tear * CELL_INCHES };
}

/** Dark lines right across the paper. Dirt draws them along the scanner's axes, so they are sought before straightening. */
function countStreaks({ image, quad }: Frame, paper: number): number {
  const bounds = boundsOf(quad);
  return [true, false].reduce((count, across) => {
    const [length, lines] = [100, Math.round(Math.min(600, across ? bounds.height : bounds.width))];
    const { data } = cut(image, rectangle(bounds), across ? length : lines, across ? lines : length);
    const darkAt = (line: number, along: number) =>
      data[across ? line * length + along : along * lines + line] < paper * 0.6;
    const isDark = (line: number) => {
      let light = 0;
      for (let along = 0; along < length && light < 2; along++)
        if (!darkAt(line, along)) light += along % (length - 1) ? 1 : 2;
      return light < 2;
    };
    // Printed borders and bands lie near the edges.
    const [first, last] = [Math.ceil(lines * 0.13), lines * (across ? 0.94 : 0.87)];
    let found = 0;
    for (let line = first; line < last; line++) if (isDark(line) && !isDark(line - 1)) found++;
    return count + found;
  }, 0);
}

/** `page` and `inked` are the gray and the bitonal image, at 200 dpi. */
export function measure(
  frame: Frame,
  page: Gray,
  inked: Gray,
): Omit<Measurements, 'widthInches' | 'heightInches' | 'sourceDpi' | 'skewDegrees' | 'bytes'> {
  let black = 0;
  for (let at = 0; at < inked.data.length; at += 3) if (inked.data[at] === 0) black += 3;
  return {
    ...missingPaper(page),
    inkPercent: (100 * black) / inked.data.length,
    paperPercent: (100 * paperLevel(page)) / 255,
    streaks: countStreaks(frame, paperLevel(page)),
  };
}
