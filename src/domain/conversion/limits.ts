// The ACH entry classes that stand for a check, and the amounts that each takes.
import { type Cents, dollars } from '../money/money.ts';

export const CONVERSION_CLASSES = {
  ARC: 'Mailed or dropped off',
  BOC: 'Taken at a counter and converted later',
  POP: 'Converted at the counter and handed back',
  RCK: 'Returned for funds and presented again',
} as const;
export type ConversionClass = keyof typeof CONVERSION_CLASSES;

export type AccountType = 'checking' | 'savings';

export const MAX_CONVERTED_CENTS: Cents = 2_500_000;
/** Sources differ on whether RCK takes exactly this amount, so we read such an entry but never write one. */
export const RCK_CEILING_CENTS: Cents = 250_000;

/** Why an entry class cannot take an amount, if it cannot. */
export function amountProblem(cents: Cents, entryClass: ConversionClass): string | null {
  if (!Number.isSafeInteger(cents) || cents <= 0) return 'The amount must be a whole number of cents, above zero.';
  if (entryClass === 'RCK' && cents >= RCK_CEILING_CENTS) {
    return `A check must be under ${dollars(RCK_CEILING_CENTS)} to be presented again by ACH.`;
  }
  return cents > MAX_CONVERTED_CENTS ? `The check is for more than ${dollars(MAX_CONVERTED_CENTS)}.` : null;
}
