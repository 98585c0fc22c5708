// Holds an image's measurements against a bank's limits.
import { z } from 'zod';
import { isPayment, type Measurements, type Reading } from './reading.ts';

const limit = (title: string, description: string, usual: number, most: number) =>
  z.number().min(0).max(most).default(usual).meta({ title, description, group: 'Image quality' });

export const qualityLimitsSchema = z.strictObject({
  minWidthInches: limit('Least width (in)', 'A personal check is 6 inches wide.', 5.2, 20),
  minHeightInches: limit('Least height (in)', 'A personal check is 2.75 inches high.', 2, 20),
  maxWidthInches: limit('Greatest width (in)', 'A business check is up to 8.75 inches wide.', 9.4, 20),
  maxHeightInches: limit('Greatest height (in)', 'A business check is up to 3.67 inches high.', 4.4, 20),
  minSourceDpi: limit('Least resolution (dpi)', 'Of the scan or photo, before it is brought to 200 dpi.', 65, 600),
  maxSkewDegrees: limit('Greatest skew (degrees)', 'What may be left after straightening.', 3, 45),
  maxCornerInches: limit('Largest missing corner (in)', 'The side of a folded or torn corner.', 0.6, 4),
  maxTearInches: limit('Deepest tear (in)', 'Measured in from the edge.', 0.45, 4),
  minInkPercent: limit('Least ink on the front (%)', 'Below this the image is too light.', 0.9, 100),
  maxInkPercent: limit('Most ink (%)', 'Above this the image is too dark.', 39, 100),
  minPaperPercent: limit('Darkest paper (% of white)', 'Below this the image is too dark.', 22, 100),
  maxStreaks: limit('Most streaks', 'Dark lines from one end of the image to the other.', 0, 100),
  minFrontBytes: limit('Smallest front (bytes)', 'As compressed.', 600, 1_000_000),
  maxImageBytes: limit('Largest image (bytes)', 'As compressed. Noise makes an image large.', 200_000, 10_000_000),
  maxSideDifferencePercent: limit('Front and back differ by (%)', 'In width or height.', 18, 100),
});
export type QualityLimits = z.output<typeof qualityLimitsSchema>;
export const USUAL_LIMITS: QualityLimits = qualityLimitsSchema.parse({});

export type Side = 'front' | 'back';
type Fails = (image: Measurements, limits: QualityLimits, side: Side, reading: Reading) => boolean;

const differs = (a: number, b: number, percent: number) => Math.abs(a - b) > (Math.max(a, b) * percent) / 100;

/** Each test: what is wrong, how to rescan, and when it fails. */
const TESTS = {
  undersize: [
    'is too small for a check',
    'Rescan it with the whole check in view.',
    (image, limits) => image.widthInches < limits.minWidthInches || image.heightInches < limits.minHeightInches,
  ],
  oversize: [
    'is too large for a check',
    'Detach any stub or letter, and rescan the check alone.',
    (image, limits) => image.widthInches > limits.maxWidthInches || image.heightInches > limits.maxHeightInches,
  ],
  outOfFocus: [
    'has too little detail',
    'Rescan it at 200 dpi or more, or take the photo closer.',
    (image, limits) => image.sourceDpi < limits.minSourceDpi,
  ],
  excessiveSkew: [
    'is skewed',
    'Square the paper against the guide and rescan it.',
    (image, limits) => Math.abs(image.skewDegrees) > limits.maxSkewDegrees,
  ],
  missingCorner: [
    'has a folded or torn corner',
    'Flatten the corner and rescan it.',
    (image, limits) => image.cornerInches > limits.maxCornerInches,
  ],
  partialImage: [
    'has a torn, folded or covered edge',
    'Flatten the check, or put it in a carrier, and rescan it.',
    (image, limits) => image.tearInches > limits.maxTearInches,
  ],
  tooLight: [
    'is too light',
    "Lower the scanner's brightness, or avoid glare, and rescan it.",
    (image, limits, side) => side === 'front' && image.inkPercent < limits.minInkPercent,
  ],
  tooDark: [
    'is too dark',
    "Raise the scanner's brightness, or add light, and rescan it.",
    (image, limits) => image.inkPercent > limits.maxInkPercent || image.paperPercent < limits.minPaperPercent,
  ],
  streaks: [
    'has streaks',
    "Clean the scanner's glass and rescan it.",
    (image, limits) => image.streaks > limits.maxStreaks,
  ],
  piggyback: [
    'shows two documents',
    'Separate them and rescan each one.',
    (_image, _limits, side, reading) => side === 'front' && reading.piggyback,
  ],
  belowMinimumSize: [
    'is nearly blank',
    'Make sure that the check faces the right way, and rescan it.',
    (image, limits, side) => side === 'front' && image.bytes < limits.minFrontBytes,
  ],
  aboveMaximumSize: [
    'is too noisy to send',
    "Clean the scanner's glass, raise its brightness and rescan it.",
    (image, limits) => image.bytes > limits.maxImageBytes,
  ],
  sidesMismatch: [
    'is not the same size as the front',
    'Rescan both sides of this check together.',
    (image, { maxSideDifferencePercent: percent }, side, { front }) =>
      side === 'back' &&
      (differs(image.widthInches, front.widthInches, percent) ||
        differs(image.heightInches, front.heightInches, percent)),
  ],
  unreadableMicr: [
    'has no readable MICR line',
    'Rescan it with the bottom edge flat and in view.',
    (_image, _limits, side, { micr }) => side === 'front' && (micr?.text.replace(/\D/g, '').length ?? 0) < 6,
  ],
} as const satisfies Record<string, [string, string, Fails]>;

export type QualityTest = keyof typeof TESTS;
export const QUALITY_TESTS = Object.keys(TESTS) as QualityTest[];

export interface QualityFailure {
  test: QualityTest;
  side: Side;
  message: string;
  advice: string;
}

export function describeFailure(test: QualityTest, side: Side): QualityFailure {
  const [fault, advice] = TESTS[test];
  return { test, side, message: `The ${side} image ${fault}.`, advice };
}

/** The tests that a document fails. Only what goes to a bank is held to them. */
export function judgeQuality(reading: Reading, limits: QualityLimits, kind = reading.kind): QualityFailure[] {
  if (!isPayment(kind)) return [];
  return (['front', 'back'] as const).flatMap((side) =>
    QUALITY_TESTS.flatMap((test) => {
      const [, , fails]: readonly [string, string, Fails] = TESTS[test];
      const image = reading[side];
      const failed = image && fails(image, limits, side, reading);
      return failed ? [describeFailure(test, side)] : [];
    }),
  );
}
