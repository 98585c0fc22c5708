// A check that has come back: what may be done with it, and the limits on presenting it again.
import { addDays, type IsoDate } from '../calendar.ts';
import type { ConversionClass } from '../conversion/limits.ts';
import { amountProblem } from '../conversion/limits.ts';
import type { Cents } from '../money/money.ts';

export const RETURN_STATES = {
  unmatched: 'Not matched',
  open: 'Needs a decision',
  'to-present': 'To be presented again',
  presented: 'Presented again',
  collected: 'Paid',
  'returned-again': 'Came back again',
  'charged-back': 'Charged back',
  'written-off': 'Written off',
  'to-return': 'To be sent back',
  'sent-back': 'Sent back',
  noted: 'Noted',
  dismissed: 'Dismissed',
} as const;
export type ReturnState = keyof typeof RETURN_STATES;

/** Only a return moves money. A notice says that one is coming, and a change corrects an account's numbers. */
export const RETURN_KINDS = {
  return: 'Return',
  notice: 'Notice of a return',
  change: 'Notification of change',
} as const;
export type ReturnKind = keyof typeof RETURN_KINDS;

/** Where a sent check's money is, when no bank has the check. */
export const FATES = {
  returned: 'Returned',
  'charged-back': 'Charged back',
  'written-off': 'Written off',
  'sent-back': 'Sent back unpaid',
  refused: 'Refused by the central site',
  tested: 'In a test file',
} as const;
export type Fate = keyof typeof FATES;

export const REMEDIES = {
  image: 'Re-present by image',
  retry: 'Re-present the ACH debit',
  rck: 'Re-present as RCK',
  repair: 'Repair and re-originate',
  paper: 'Send the paper',
  'send-back': 'Send back to the partner',
  'charge-back': 'Charge back',
  'write-off': 'Write off',
} as const;
export type Remedy = keyof typeof REMEDIES;

/** `funds` may be there next time. Wrong `numbers` or a bad `image` are ours to mend, and `timing` mends itself. */
export type Cause = 'funds' | 'numbers' | 'image' | 'timing' | 'final';

/** X9 codes as X9.100-180 lists them, and NACHA's. Any other is final. */
const CODES: Record<Exclude<Cause, 'final'>, string> = {
  funds: 'A B 2 R01 R09',
  numbers: 'E R 4 5 35 36 70 71 80 R03 R04 R12 R13 R17 R20 R26 R28',
  image: 'O U V 3 15 16 41 42 43 50 72 74 75 76 77 78 79',
  timing: 'H',
};

export const causeOf = (code: string): Cause =>
  (Object.keys(CODES) as (keyof typeof CODES)[]).find((cause) => CODES[cause].split(' ').includes(code)) ?? 'final';

const PRESENTMENT_LIMITS = { inAll: 3, asCheck: 2, days: 180 };

export interface Returned {
  cause: Cause;
  cents: Cents;
  /** How it was last presented. */
  as: 'check' | ConversionClass;
  /** How often it has been presented and has come back. */
  times: number;
  /** The date on the check, or else the day of its capture. */
  dated: IsoDate;
  /** It came to us in a partner's cash letter, so the loss is not ours. */
  fromPartner: boolean;
}

const first = (...reasons: (string | false | null)[]): string | null => reasons.find(Boolean) || null;

/** For each remedy that suits the way that it was presented: why it is not allowed, or null if it is. */
export function remedyObstacles(item: Returned, today: IsoDate): Partial<Record<Remedy, string | null>> {
  const { cause, cents, as, times } = item;
  const ends = { 'charge-back': null, 'write-off': null };
  if (item.fromPartner) return { 'send-back': null, ...ends };
  const { inAll, asCheck, days } = PRESENTMENT_LIMITS;
  const spent = first(
    cause === 'final' && 'A check that came back for this reason may not be presented again.',
    times >= inAll && `It has been presented ${inAll} times, which is the limit.`,
    item.dated < addDays(today, -days) && `It is more than ${days} days old.`,
  );
  const forFunds = first(spent, cause !== 'funds' && 'It did not come back for lack of funds.');
  const repair = first(spent, cause !== 'numbers' && 'Its numbers are not why it came back.');
  const handedBack = as === 'POP' && 'The check was handed back to the payer.';
  if (as === 'RCK') return { retry: forFunds, repair, ...ends };
  if (as !== 'check') {
    const image = first(
      spent,
      handedBack,
      cause !== 'numbers' && 'The debit reached the account, so the check itself may not follow it.',
    );
    return { retry: forFunds, repair, image, ...ends };
  }
  const twice = cause === 'funds' && times >= asCheck && `As a check it may be presented only ${asCheck} times.`;
  return {
    image: first(spent, twice, cause === 'numbers' && 'Its MICR line must be repaired first.'),
    rck: first(forFunds, amountProblem(cents, 'RCK')),
    repair,
    paper: first(spent, cause !== 'image' && 'Its image is not why it came back.'),
    ...ends,
  };
}

/** Nacha's limits on the share of debits that come back over 60 days. RCK entries do not count towards the overall one. */
export const RETURN_RATE_LIMITS = {
  unauthorised: { percent: 0.5, codes: ['R05', 'R07', 'R10', 'R11', 'R29', 'R51'] },
  administrative: { percent: 3, codes: ['R02', 'R03', 'R04'] },
  overall: { percent: 15 },
  days: 60,
};
