// Version 1 knew a hold only by its sentence. This gives the cause, for its stored data and for branches that still run it.

import type { QualityTest } from '../../domain/reading/quality.ts';
import { HOLD_CAUSES, type HoldCause, type Likeness } from '../../domain/workflow/hold-causes.ts';
import type { HoldFacts } from '../../domain/workflow/holds.ts';

export interface Sentence {
  code: string;
  message: string;
}

/** A group whose name ends in "cents" is an amount in dollars. `days` and `otherItem` are numbers. */
const SENTENCES: [HoldCause, RegExp][] = [
  ['back-missing', /^The back of the check is missing\.$/],
  ['two-fronts', /^The back image shows a front\.$/],
  ['images-awaited', /^Its images have not come/],
  ['images-damaged', /^The partner’s images/],
  ['other-paper', /^This is not a check or a coupon/],
  ['back-alone', /^This is a back, with no front/],
  ['wrong-kind', /^This is a (?<kind>[a-z ’]+), in a batch of (?<workType>[a-z ]+)\.$/],
  ['unclear-scanline', /^The scanline is not clear/],
  ['no-template', /^No coupon template fits/],
  ['no-coupon', /^This check has no coupon/],
  ['no-check', /^This coupon has no check/],
  ['unbalanced', /^The checks come to (?<paidCents>\S+), and the coupons to (?<dueCents>\S+)\.$/],
  ['duplicate', /^It has the same (?<likeness>[A-Za-z ]+) as item (?<otherItem>\d+)\.$/],
  ['over-limit', /^(?<cents>\S+) is over this account's limit of (?<limitCents>\S+)\.$/],
  ['stale', /^The check is dated (?<date>\S+), more than (?<days>\d+) days ago/],
  ['post-dated', /^The check is post-dated, to (?<date>\S+)\.$/],
  ['payee-unread', /^The payee could not be read/],
  ['wrong-payee', /^The payee reads "(?<payee>.*)", which this account does not take\.$/s],
  ['stopped-payer', /^The payer's bank account is on the stop list/],
  ['foreign', /^The check is drawn on a bank outside/],
  ['unsigned', /^No signature is seen/],
  ['unendorsed', /^No endorsement is seen/],
  ['encoded-otherwise', /^The MICR line is encoded for (?<encodedCents>\S+), not (?<cents>\S+)\.$/],
  ['stopped-customer', /^The customer account is on the stop list/],
  ['unknown-account', /^The customer account is not in/],
  ['overpaid', /^(?<cents>\S+) is more than the (?<dueCents>\S+) due\.$/],
  ['underpaid', /^(?<cents>\S+) is less than the (?<dueCents>\S+) due\.$/],
];

const QUALITY_FAULTS: Record<string, QualityTest> = {
  'is too small for a check': 'undersize',
  'is too large for a check': 'oversize',
  'has too little detail': 'outOfFocus',
  'is skewed': 'excessiveSkew',
  'has a folded or torn corner': 'missingCorner',
  'has a torn, folded or covered edge': 'partialImage',
  'is too light': 'tooLight',
  'is too dark': 'tooDark',
  'has streaks': 'streaks',
  'shows two documents': 'piggyback',
  'is nearly blank': 'belowMinimumSize',
  'is too noisy to send': 'aboveMaximumSize',
  'is not the same size as the front': 'sidesMismatch',
  'has no readable MICR line': 'unreadableMicr',
};

const LIKENESS_WORDS: Record<string, Likeness> = {
  scanline: 'scanline',
  'MICR line': 'line',
  'MICR line and amount': 'line-and-amount',
  'MICR line and looks the same': 'line-and-look',
  'amount and looks the same': 'amount-and-look',
};

/** The causes that keep their sentence as it is, by version 1's code. */
const DETAILED: Record<string, HoldCause> = {
  image: 'unreadable',
  scanner: 'scanner-warning',
  micr: 'unclear-micr',
  amount: 'unclear-amount',
  bank: 'bank-refuses',
};

function parameterFrom(name: string, words: string): string | number {
  if (/cents$|^days$|^otherItem$/i.test(name)) return Number(words.replace(/\D/g, ''));
  if (name === 'kind' || name === 'workType') return words.replace('’', '').replaceAll(' ', '-');
  return name === 'likeness' ? (LIKENESS_WORDS[words] ?? 'line') : words;
}

export function holdFromSentence({ code, message }: Sentence): HoldFacts {
  if (code === 'account') {
    const missing = message.slice('Key the '.length, -1).split(' and ');
    const fields = missing.filter((name) => name !== 'customer account');
    return { cause: 'unkeyed', parameters: { account: missing.length - fields.length, fields: fields.join('\n') } };
  }
  const [, side, fault = ''] = /^The (front|back) image (.*)\.$/.exec(message) ?? [];
  if (code === 'quality' && Object.hasOwn(QUALITY_FAULTS, fault))
    return { cause: 'poor-image', parameters: { test: QUALITY_FAULTS[fault], side } };

  for (const [cause, pattern] of SENTENCES) {
    const match = HOLD_CAUSES[cause].code === code && pattern.exec(message);
    if (!match) continue;
    const parameters = Object.entries(match.groups ?? {}).map(([name, words]) => [name, parameterFrom(name, words)]);
    return { cause, parameters: Object.fromEntries(parameters) };
  }
  return { cause: Object.hasOwn(DETAILED, code) ? DETAILED[code] : 'other-rule', parameters: { detail: message } };
}
