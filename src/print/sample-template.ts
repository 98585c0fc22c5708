// The sample biller, and the template that reads its coupon.
import { couponTemplateSchema } from '../domain/coupons/template.ts';

export const SAMPLE_BILLER = 'Sample Water Company';
export const BILLER_CODE = '7001';

export const SAMPLE_TEMPLATE = couponTemplateSchema.parse({
  name: SAMPLE_BILLER,
  font: 'ocr-a',
  zone: { left: 0.28, top: 0.85, width: 0.62, height: 0.1 },
  length: 25,
  fields: [
    { name: 'Biller', from: 1, to: 4, always: BILLER_CODE },
    { name: 'Account', role: 'account', from: 5, to: 14 },
    { name: 'Amount due', role: 'due', from: 15, to: 24 },
  ],
  checks: [{ scheme: 'luhn', from: 1, to: 24, at: 25 }],
});
