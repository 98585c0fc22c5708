// When amounts do not add up to a total, points at the likely item.
import { type Cents, dollars, sumCents } from './money.ts';

export interface Counted {
  id: number;
  cents: Cents;
  /** Other amounts that the machine or the coupon gave for it. */
  alternatives?: Cents[];
}

export interface BalanceHint {
  /** Null when no one item is at fault. */
  itemId: number | null;
  message: string;
}

const MOST_HINTS = 5;

/** The places at which two amounts' digits differ. */
function differingDigits(a: Cents, b: Cents): { at: number; was: string; is: string }[] {
  const length = Math.max(String(a).length, String(b).length);
  const [first, second] = [a, b].map((cents) => String(cents).padStart(length, '0'));
  return [...first].flatMap((was, at) => (was === second[at] ? [] : [{ at, was, is: second[at] }]));
}

/** The slips that turn the right amount into the counted one, likeliest first. */
const SLIPS: [(item: Counted, right: Cents) => boolean, string][] = [
  [({ alternatives = [] }, right) => alternatives.includes(right), 'Its image or coupon also gives that amount.'],
  [
    ({ cents }, right) => [10, 100, 1000].some((scale) => cents === right * scale || right === cents * scale),
    'The decimal point may have slipped.',
  ],
  [
    ({ cents }, right) => {
      const [first, second, third] = differingDigits(cents, right);
      return second && !third && second.at === first.at + 1 && first.was === second.is && first.is === second.was;
    },
    'Two digits may be transposed.',
  ],
];

/** `leftOut` are amounts that are near the batch but not counted: void checks, and coupons with no check. */
export function balanceHints(counted: Counted[], expectedCents: Cents, leftOut: Counted[] = []): BalanceHint[] {
  const short = expectedCents - sumCents(counted.map(({ cents }) => cents));
  if (short === 0) return [];
  const extra = counted.filter(({ cents }) => cents === -short);
  const hints: BalanceHint[] = [
    ...extra.slice(-1).map(({ id }) => ({
      itemId: id,
      message: `${dollars(-short)} is the whole difference. ${extra.length > 1 ? 'The check may have been scanned twice.' : 'It may be missing from the total.'}`,
    })),
    ...leftOut
      .filter(({ cents }) => cents === short)
      .map(({ id }) => ({
        itemId: id,
        message: `${dollars(short)} is the whole difference. Its check may be missing.`,
      })),
    ...SLIPS.flatMap(([fits, cause]) =>
      counted
        .filter((item) => item.cents + short > 0 && fits(item, item.cents + short))
        .map(({ id, cents }) => ({
          itemId: id,
          message: `${dollars(cents)} would balance as ${dollars(cents + short)}. ${cause}`,
        })),
    ),
  ].filter(({ itemId }, at, all) => all.findIndex((other) => other.itemId === itemId) === at);
  if (hints.length > 0) return hints.slice(0, MOST_HINTS);
  const message =
    short > 0
      ? `A check for ${dollars(short)} may not have been scanned.`
      : 'No one item explains the difference. Compare each amount with the tape.';
  return [{ itemId: null, message }];
}
