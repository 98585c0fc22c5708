// Draws the sample biller's payment coupon.
import { checkDigit } from '../domain/coupons/check-digits.ts';
import { type Cents, dollars } from '../domain/money/money.ts';
import { ocrA } from './code-lines.ts';
import { text } from './lettering.ts';
import { box, DPI, type Drawn, rule, toPng } from './page.ts';
import { BILLER_CODE, SAMPLE_BILLER, SAMPLE_TEMPLATE } from './sample-template.ts';

const SIZE = { width: 7 * DPI, height: 3.25 * DPI };

export interface SampleCoupon {
  /** Ten digits. */
  account: string;
  dueCents: Cents;
  payer: string;
}

export function scanlineOf({ account, dueCents }: SampleCoupon): string {
  const parts = [BILLER_CODE, account, String(dueCents).padStart(10, '0')];
  return [...parts, checkDigit(parts.join(''), SAMPLE_TEMPLATE.checks[0])].join(' ');
}

export async function drawCoupon(coupon: SampleCoupon): Promise<Drawn> {
  const rows = [
    ['ACCOUNT NUMBER', coupon.account],
    ['AMOUNT DUE', dollars(coupon.dueCents)],
    ['AMOUNT ENCLOSED', '$'],
  ];
  const face = [
    text(SAMPLE_BILLER, 70, 95, { face: 'bold', size: 40, colour: '#174a7c' }),
    text('SAMPLE - NOT A BILL', 70, 130, { face: 'bold', size: 20, colour: '#174a7c' }),
    text('Please return this portion with your payment.', 70, 190, { size: 22 }),
    ...[coupon.payer, '100 Example Street', 'Sampletown, ST 00000'].map((line, row) =>
      text(line.toUpperCase(), 130, 330 + row * 34, { size: 25 }),
    ),
    ...rows.flatMap(([label, value], row) => [
      box(980, 60 + row * 120, 350, 38, '#dbe8f5'),
      text(label, 1155, 87 + row * 120, { face: 'bold', size: 20, align: 'centre' }),
      box(980, 98 + row * 120, 350, 58),
      text(value, 1000, 138 + row * 120, { size: 30 }),
    ]),
    rule(70, 510, 1330, 510),
    text('Please do not write below this line.', 1330, 498, { size: 17, align: 'right' }),
    ocrA(scanlineOf(coupon), 560, 596),
  ];
  const reverse = [
    text('Has your address changed?', 70, 100, { face: 'bold', size: 26 }),
    ...[200, 280, 360].map((y) => rule(70, y, 1000, y, '#777')),
    text('SAMPLE - NOT A BILL', 70, 560, { face: 'bold', size: 20, colour: '#777' }),
  ];
  const [front, back] = await Promise.all([toPng(SIZE, face), toPng(SIZE, reverse)]);
  return { front, back };
}
