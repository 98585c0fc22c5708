// Tells checks, money orders, deposit tickets, coupons and other paper apart.
import { parseMicr } from '../domain/micr/micr.ts';
import type { CouponReading, DocumentKind } from '../domain/reading/reading.ts';
import type { Page } from './page/upright.ts';

/** The US Postal Service's money orders are drawn on 0000-0020 and 0000-0119. */
const POSTAL_MONEY_ORDER = /^0000(?:0020|0119)/;
/** Banks keep numbers that start with 5 for their own documents. None can be paid. */
const INTERNAL_ROUTING = /^5\d{8}$/;

export function kindOf({ layout: { kinds }, micr, scanline }: Page, coupon: CouponReading | null): DocumentKind {
  if (coupon?.accepted) return 'coupon';
  if (micr) {
    const routing = parseMicr(micr.text).routing ?? '';
    if (POSTAL_MONEY_ORDER.test(routing)) return 'money-order';
    if (scanline && kinds.coupon > 0.5) return 'coupon';
    if (kinds['deposit-ticket'] > (INTERNAL_ROUTING.test(routing) ? -1 : 0.9)) return 'deposit-ticket';
    return kinds['money-order'] > kinds.check ? 'money-order' : 'check';
  }
  // A check whose line cannot be read is still a check, so that a person is asked for the line.
  if (kinds.check + kinds['money-order'] > 0.5) return 'check';
  if (scanline || coupon) return 'coupon';
  return (['deposit-ticket', 'coupon', 'back'] as const).find((kind) => kinds[kind] > 0.6) ?? 'other';
}

const TITLES: [RegExp, DocumentKind][] = [
  [/m[o0]ney[o0]rder/, 'money-order'],
  [/dep[o0]sit(?:ticket|slip)/, 'deposit-ticket'],
];

/** What a document that is laid out unlike a check calls itself. */
export function kindByTitle(lines: string[]): DocumentKind | undefined {
  return TITLES.find(([title]) => lines.some((line) => title.test(line.toLowerCase().replace(/\W/g, ''))))?.[1];
}
