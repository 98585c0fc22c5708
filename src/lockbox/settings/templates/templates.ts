// Coupon templates, and the designer's trial of one on a sample.

import { z } from 'zod';
import { type CouponTemplate, couponTemplateSchema, regionSchema } from '../../../domain/coupons/template.ts';
import { fromJson } from '../../../store/json.ts';
import type { Database } from '../../../store/schema.ts';
import { ADMINISTRATORS, id, nothing, operation, STAFF, upload } from '../../core/index.ts';

export async function allTemplates(db: Database): Promise<(CouponTemplate & { id: number })[]> {
  const rows = await db.selectFrom('templates').select(['id', 'definition']).orderBy('name').execute();
  return rows.map((row) => ({ id: row.id, ...couponTemplateSchema.parse(fromJson(row.definition)) }));
}

export const listTemplates = operation(STAFF, nothing, ({ db }) => allTemplates(db));

/** Reads a sample, or the one kept with a template, in the zones that have been drawn so far. */
export const tryTemplate = operation(
  ADMINISTRATORS,
  z.object({
    id: id.optional(),
    sample: upload.optional(),
    line: z.object({ zone: regionSchema, font: couponTemplateSchema.shape.font }).nullable(),
    textZones: z.array(regionSchema).max(10),
  }),
  async ({ db, pool }, { id: templateId = 0, sample, line, textZones }) => {
    const bytes =
      sample?.bytes ??
      (await db.selectFrom('templates').select('sample').where('id', '=', templateId).executeTakeFirst())?.sample;
    if (!bytes) return null;
    const { jpeg, ...trial } = await pool.run('tryCoupon', {
      source: { name: sample?.name ?? 'The sample', bytes, page: 0 },
      line,
      textZones,
    });
    return { ...trial, image: `data:image/jpeg;base64,${Buffer.from(jpeg).toString('base64')}` };
  },
);
