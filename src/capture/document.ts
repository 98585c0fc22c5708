// A sheet's images to a reading.
import type { CouponTemplate } from '../domain/coupons/template.ts';
import { parseMicr } from '../domain/micr/micr.ts';
import { isPayment, type Reading } from '../domain/reading/reading.ts';
import { readAmounts } from './fields/amount.ts';
import { readCoupon } from './fields/coupon.ts';
import { isMicrLine, readMicrBox } from './fields/micr.ts';
import { readNames } from './fields/names.ts';
import { decodePage, type PageSource, type Picture } from './image/decode.ts';
import { sizeOf, turned } from './image/geometry.ts';
import { isWhole, whole } from './image/gray.ts';
import { kindByTitle, kindOf } from './kind.ts';
import { finishSide, type SideImages, scaleOf } from './page/finish.ts';
import { findLayout } from './page/layout.ts';
import { findPage, findPaper, hasCodeLine, type Page } from './page/upright.ts';

export interface DocumentJob {
  front: PageSource;
  back: PageSource | null;
  templates: CouponTemplate[];
}

export interface CapturedDocument {
  reading: Reading;
  front: SideImages;
  back: SideImages | null;
}

interface Side {
  picture: Picture;
  page: Page;
}

const pointsLeft = ({ quad }: Page): boolean => quad[1][0] - quad[0][0] < -Math.abs(quad[1][1] - quad[0][1]);

/** A back has no line to say which way up it is, so it turns with its front. It is searched only if it looks like a front. */
async function findBack(picture: Picture, front: Page): Promise<Page> {
  // A scanner that cut the front out cleanly has done the same for the back.
  const sameSize =
    Math.abs(picture.width / front.image.width - 1) + Math.abs(picture.height / front.image.height - 1) < 0.03;
  const paper = sameSize && isWhole(front) ? { image: picture, quad: whole(picture) } : await findPaper(picture);
  const frame = pointsLeft(front) ? { ...paper, quad: turned(paper.quad, 2) } : paper;
  const layout = await findLayout(frame);
  const mayBeFront = !front.micr || layout.kinds.back + layout.kinds.other < 0.5 || layout.boxes('micr').length > 0;
  const searched = mayBeFront && layout.kinds.back < 0.9 ? await findPage(picture) : null;
  return searched && (hasCodeLine(searched) || !hasCodeLine(front))
    ? searched
    : { ...frame, layout, micr: null, scanline: null };
}

/** The numbers that a bank sprays on a back can read as a scanline. */
const isFront = ({ micr, scanline, layout }: Page): boolean => Boolean(micr ?? (scanline && layout.kinds.coupon > 0.5));

function frontness({ micr, scanline, layout }: Page): number {
  return (micr ? 4 : 0) + (scanline ? 2 : 0) + (layout.kinds.check > 0.8 ? 1 : 0);
}

/** Another check's MICR line, above or below this one's. A substitute check shows the original's, and says so with a 4. */
async function hasSecondLine(page: Page): Promise<boolean> {
  if (!page.micr || parseMicr(page.micr.text).epc === '4') return false;
  const { top, height } = page.micr.region;
  const other = page.layout
    .boxes('micr')
    .find(({ middle, weight }) => weight > 25 && Math.abs(middle - top - height / 2) > height * 0.8);
  return other !== undefined && isMicrLine(await readMicrBox(page, other));
}

function skewDegrees({ quad, layout, micr }: Page): number {
  const { width, height } = sizeOf(quad);
  const slope = micr ? (layout.boxes('micr')[0]?.slope ?? 0) : 0;
  return (Math.atan((slope * height) / width) * 180) / Math.PI;
}

const isInked = (page: Page, field: 'signature' | 'endorsement'): boolean =>
  (page.layout.boxes(field)[0]?.weight ?? 0) > 12;

export async function readDocument({ templates, ...sources }: DocumentJob): Promise<CapturedDocument> {
  const picture = await decodePage(sources.front);
  const second = sources.back && (await decodePage(sources.back));
  const given: Side = { picture, page: await findPage(picture) };
  const other: Side | null = second && { picture: second, page: await findBack(second, given.page) };
  const twoFronts = other !== null && isFront(given.page) && isFront(other.page);
  const swapped = other !== null && !twoFronts && frontness(other.page) > frontness(given.page);
  const [front, back] = other && swapped ? [other, given] : [given, other];

  const { page } = front;
  const mayBeCoupon = page.scanline || !page.micr || page.layout.kinds.check < 0.5;
  const coupon = mayBeCoupon ? await readCoupon(page, page.layout, page.scanline, templates) : null;
  const seen = kindOf(page, coupon);
  const hasAmount = isPayment(seen) || seen === 'deposit-ticket';
  const { lines, ...amounts } = hasAmount
    ? await readAmounts(page, page.layout)
    : { figures: null, words: null, lines: [] };
  const kind = (seen === 'check' && kindByTitle(lines)) || seen;
  const payment = isPayment(kind);
  const names = payment ? await readNames(page, page.layout) : { date: null, payee: null, payer: null };

  const dpi = scaleOf(front.picture, page.quad, page.micr);
  const frontDone = await finishSide(front.picture, page.quad, dpi, skewDegrees(page));
  // Sides from one scanner have one scale. Two photos have not, but they are of paper of one width.
  const sameScale = back?.picture.dpi && back.picture.dpi === front.picture.dpi && dpi === front.picture.dpi;
  const backDpi = back && !sameScale ? (dpi * sizeOf(back.page.quad).width) / sizeOf(page.quad).width : dpi;
  const backDone = back && (await finishSide(back.picture, back.page.quad, backDpi, 0));

  const { micr } = page;
  const reading: Reading = {
    kind,
    micr: micr && { text: micr.text, confidences: micr.confidences, sure: micr.sure, region: micr.region },
    ...amounts,
    ...names,
    signed: payment && isInked(page, 'signature'),
    endorsed: back && isInked(back.page, 'endorsement'),
    coupon: kind === 'coupon' ? coupon : null,
    swapped,
    twoFronts,
    piggyback: await hasSecondLine(page),
    front: frontDone.measurements,
    back: backDone?.measurements ?? null,
  };
  return { reading, front: frontDone.images, back: backDone?.images ?? null };
}
