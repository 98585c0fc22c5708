// The layout of a customer's posting file, as an administrator defines it.

import { z } from 'zod';
import { keysOf } from '../../domain/keys.ts';
import { POSTING_COLUMNS, POSTING_FORMATS } from '../../domain/workflow/posting.ts';

const column = z.object({
  value: z.enum(keysOf(POSTING_COLUMNS)),
  /** The field's name, or the fixed text. */
  text: z.string().max(60).default(''),
  /** These two are for a fixed-width file. */
  width: z.int().min(1).max(200).default(20),
  fill: z.enum(['spaces', 'zeros']).default('spaces'),
});

const USUAL = ['customerAccount', 'amount', 'date', 'payer', 'serial', 'sequence'] as const;

export const postingLayoutSchema = z.object({
  format: z.enum(keysOf(POSTING_FORMATS)).default('csv'),
  columns: z
    .array(column)
    .min(1, 'Choose at least one column.')
    .max(40)
    .prefault(USUAL.map((value) => ({ value }))),
});
export type PostingLayout = z.output<typeof postingLayoutSchema>;
