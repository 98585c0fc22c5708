// Weighs the optical read of a MICR line with a scanner's magnetic one.

import type { OpticalLine } from '../reading/reading.ts';
import { parseMicr } from './micr.ts';

export interface MagneticLine {
  text: string;
  /** The device reported no error. */
  good: boolean;
}

export interface MicrVerdict {
  /** The best reading, accepted or not. */
  text: string;
  accepted: boolean;
  /** Why a person must look. Empty for an accepted line. */
  reasons: string[];
}

/** An optical character fills a gap in the magnetic read only when it is this sure. */
const FILLS_GAP = 0.98;

const squeeze = (text: string): string => text.replaceAll(' ', '');

/** The check digit can only refuse a line: no character is ever chosen to satisfy it. */
function verdict(text: string, doubt: string | null): MicrVerdict {
  const { problems } = parseMicr(text);
  const reasons = problems.length > 0 ? problems : doubt ? [doubt] : [];
  return { text, accepted: reasons.length === 0, reasons };
}

export function weighMicr(optical: OpticalLine | null, magnetic?: MagneticLine | null): MicrVerdict {
  const unclear = 'The MICR line is not clear. Compare it with the image.';
  if (!magnetic?.text) {
    if (optical) return verdict(optical.text, optical.sure ? null : unclear);
    return { text: '', accepted: false, reasons: ['No MICR line was found.'] };
  }
  // With no line in the image, nothing shows that the image and the magnetic read are of the same paper.
  if (!optical) return verdict(magnetic.text, 'The scanner read a MICR line that the image does not show.');

  const seen = [...optical.text].flatMap((symbol, at) =>
    symbol === ' ' ? [] : [{ symbol, confidence: optical.confidences[at] }],
  );
  const heard = [...squeeze(magnetic.text)];
  const fits = (symbol: string, at: number) => symbol === '*' || seen[at].symbol === '*' || symbol === seen[at].symbol;
  if (heard.length !== seen.length || !heard.every(fits)) {
    const text = magnetic.good ? magnetic.text : optical.text;
    return verdict(text, 'The scanner and the image give different MICR lines. Compare it with the image.');
  }
  let at = -1;
  const merged = magnetic.text.replace(/\S/g, (symbol) => {
    at++;
    return symbol === '*' && seen[at].confidence >= FILLS_GAP ? seen[at].symbol : symbol;
  });
  return verdict(merged, null);
}
