// Signs that an envelope is wrong though the order of the paper allows nothing else, as when two sheets in a row are
// missing, or two checks have changed places.

import { amountFit, amountPaid, amountsAsked, type Contents, hasPaid, payerFit } from './evidence.ts';

export interface Grouped extends Contents {
  couponFirst: boolean;
  isBesideGap: boolean;
}

const isPaired = ({ coupons, tenders }: Contents): boolean => coupons.length > 0 && tenders.length > 0;

/** Gives a test for each envelope of a batch, by its place. Unsorted work need not balance, so it gets less trust here. */
export function suspicionsIn(envelopes: Grouped[], isUnsorted: boolean): (at: number) => boolean {
  const unsatisfied = envelopes.filter((each) => !isPaired(each) || amountFit(each) !== 'exact');
  const withoutTheirPayer = envelopes.flatMap(({ coupons, tenders }) =>
    coupons.filter((coupon) => coupon.clues.hasPayer && !tenders.some((tender) => hasPaid(tender, coupon))),
  );

  function fitsAnother(envelope: Grouped): boolean {
    const asked = amountsAsked(envelope.coupons);
    const paid = amountPaid(envelope.tenders);
    const others = unsatisfied.filter((other) => other !== envelope);
    return others.some(
      ({ coupons, tenders }) =>
        coupons.some((coupon) => amountsAsked([coupon]).includes(paid)) ||
        tenders.some((tender) => asked.includes(amountPaid([tender]))),
    );
  }

  /** The money could be for the nearer coupons alone, with the farthest one's check missing. */
  function leavesOneOut({ coupons, tenders, couponFirst }: Grouped): boolean {
    const [nearer] = amountsAsked(couponFirst ? coupons.slice(1) : coupons.slice(0, -1)).toSorted((a, b) => b - a);
    return coupons.length > 1 && amountPaid(tenders) <= nearer;
  }

  return (at) => {
    const envelope = envelopes[at];
    if (!isPaired(envelope)) return false;
    const { coupons, tenders } = envelope;
    const fits = tenders.map((tender) => payerFit(tender, coupons));
    const isKnownPayer = fits.every((fit) => fit === 'known');
    const isStranger = fits.includes('stranger');
    const hasOtherPayer =
      !fits.includes('known') &&
      tenders.some(({ clues }) => clues.hasPayer) &&
      coupons.every(({ clues }) => clues.hasPayer);
    const belongsElsewhere =
      isStranger && withoutTheirPayer.some((coupon) => tenders.some((tender) => hasPaid(tender, coupon)));
    if (belongsElsewhere || ((isStranger || envelope.isBesideGap) && hasOtherPayer)) return true;

    const amounts = amountFit(envelope);
    if (amounts === 'exact') return false;
    const hasPaidAll = coupons.every((coupon) => tenders.some((tender) => hasPaid(tender, coupon)));
    const accounts = new Set(coupons.map(({ id, clues }) => clues.account ?? id));
    if (isUnsorted && accounts.size > 1 && !hasPaidAll) return true;
    if (amounts === 'unknown') return !isKnownPayer && (isStranger || envelope.isBesideGap);
    if (leavesOneOut(envelope)) return true;
    const isBetweenStrays = [at - 1, at + 1].every((near) => envelopes[near] && !isPaired(envelopes[near]));
    const isBesideStrayCoupon = isBetweenStrays && [at - 1, at + 1].some((near) => envelopes[near].coupons.length > 0);
    const isOutOfPlace = envelope.isBesideGap || isBesideStrayCoupon || fitsAnother(envelope);
    return !isKnownPayer && (isStranger || hasOtherPayer || isOutOfPlace);
  };
}
