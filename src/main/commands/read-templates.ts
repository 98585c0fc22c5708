import type { CouponTemplate } from '../../domain/coupons/template.ts';
import { SAMPLE_TEMPLATE } from '../../print/sample-template.ts';

/** A data folder's coupon templates. With no folder, the sample biller's. */
export async function templatesIn(data: string | undefined): Promise<CouponTemplate[]> {
  if (!data) return [SAMPLE_TEMPLATE];
  const { storedTemplates } = await import('./data-actions.ts');
  return storedTemplates(data);
}
