// What a partner's item is like. This is the slow part of taking one in, so it is done before the transaction.

import { InputError } from '../../../domain/errors.ts';
import type { Measurements, OpticalLine, Reading } from '../../../domain/reading/reading.ts';
import type { Context } from '../../core/index.ts';
import { measureAgain, type Sides } from '../../work/capture/index.ts';

export interface Examined {
  front: Measurements | null;
  back: Measurements | null;
  /** Read from the image, only when the line that came with it has gaps. */
  micr: OpticalLine | null;
}

export async function examine({ pool }: Context, name: string, sides: Sides, hasGaps: boolean): Promise<Examined> {
  const front = measureAgain(sides.front);
  const back = measureAgain(sides.back);
  if (!sides.front || !front || !hasGaps) return { front, back, micr: null };
  const micr = await pool
    .run('findMicr', { name, bytes: sides.front, page: 0 })
    .catch((error: unknown) => (error instanceof InputError ? null : Promise.reject(error)));
  return {
    front,
    back,
    micr: micr && { text: micr.text, confidences: micr.confidences, sure: micr.sure, region: micr.region },
  };
}

const NO_IMAGE: Measurements = {
  widthInches: 6,
  heightInches: 2.75,
  sourceDpi: 0,
  skewDegrees: 0,
  cornerInches: 0,
  tearInches: 0,
  inkPercent: 0,
  paperPercent: 0,
  streaks: 0,
  bytes: 0,
};

/** Its sender has vouched for all that is written on it. */
export const readingOf = ({ front, back, micr }: Examined): Reading => ({
  kind: 'check',
  micr,
  figures: null,
  words: null,
  date: null,
  payee: null,
  payer: null,
  coupon: null,
  signed: true,
  endorsed: true,
  swapped: false,
  twoFronts: false,
  piggyback: false,
  front: front ?? NO_IMAGE,
  back,
});
