// What the machine accepts of a reading, and what it leaves to a person.

import { parseMicr } from '../micr/micr.ts';
import { type MagneticLine, type MicrVerdict, weighMicr } from '../micr/micr-evidence.ts';
import { isUsRouting } from '../micr/routing.ts';
import type { Cents } from '../money/money.ts';
import { type AmountVerdict, weighAmount } from './amount-evidence.ts';
import type { AmountField, OpticalLine, Reading } from './reading.ts';

export function judgeReading(
  reading: Reading,
  { magnetic, dueCents }: { magnetic?: MagneticLine | null; dueCents?: Cents[] } = {},
): { micr: MicrVerdict; amount: AmountVerdict } {
  const micr = weighMicr(reading.micr, magnetic);
  const encodedCents = reading.micr?.sure || micr.accepted ? parseMicr(micr.text).cents : null;
  return { micr, amount: weighAmount({ figures: reading.figures, words: reading.words, encodedCents, dueCents }) };
}

/** A crop may hold only part of a line, so it needs no whole structure. A US routing number in it must still be right. */
export function judgeMicrField({ text, sure }: OpticalLine): boolean {
  const routing = /#(\d{9})#/.exec(text.replaceAll(' ', ''))?.[1];
  return sure && (routing === undefined || isUsRouting(routing));
}

/** With no words to confirm them, figures are accepted only when they are beyond doubt and show their cents. */
export function judgeAmountField({ text, candidates, flaw }: AmountField): { cents: Cents | null; accepted: boolean } {
  const [best] = candidates;
  return {
    cents: best?.cents ?? null,
    accepted: !flaw && best?.probability >= 0.99 && best.cents > 0 && /\d\.\d\d\**$/.test(text),
  };
}
