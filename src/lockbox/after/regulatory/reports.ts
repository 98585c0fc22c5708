// Regulatory reports for the back office. Nothing is stored: a sheet comes in, and its file goes back to the user.

import { z } from 'zod';
import { keysOf } from '../../../domain/keys.ts';
import * as fr2900 from '../../../formats/fr2900/index.ts';
import * as sarb from '../../../formats/sarb/index.ts';
import { SHEET_TYPES, writeBlank } from '../../../formats/spreadsheet/blank.ts';
import { type Context, change, type Download, operation, SUPERVISORS, upload } from '../../core/index.ts';
import { cashItemsOn } from './cash-items.ts';

const BLANK_SHEETS = { fr2900: fr2900.BLANK_SHEET, sarb: sarb.BLANK_SHEET };

const record = (context: Context, name: string, detail: string) =>
  change(context, name, async ({ note }) => note({ detail }));

export const makeFr2900 = operation(
  SUPERVISORS,
  z.object({ file: upload, fillCashItems: z.boolean().default(false) }),
  async (context, { file, fillCashItems }) => {
    const fill = fillCashItems ? (week: string[]) => cashItemsOn(context, week) : undefined;
    const result = await fr2900.convertFr2900(file.bytes, file.name, fill);
    const filled = fillCashItems ? ', with cash items from the deposits' : '';
    if (result.file) await record(context, 'regulatory.fr2900', `${result.file.name}, from ${file.name}${filled}.`);
    return result;
  },
);

/** Given a finished file in place of a sheet, it only checks it. */
export const makeSarb = operation(SUPERVISORS, z.object({ file: upload }), async (context, { file }) => {
  const result = await sarb.convertSarb(file.bytes, file.name);
  if (result.file) await record(context, 'regulatory.sarb', `${result.file.name}, from ${file.name}.`);
  return result;
});

export const regulatoryTemplate = operation(
  SUPERVISORS,
  z.object({ report: z.enum(keysOf(BLANK_SHEETS)), format: z.enum(keysOf(SHEET_TYPES)).default('xlsx') }),
  async (_, { report, format }): Promise<Download> => ({
    fileName: `${report}-template.${format}`,
    type: SHEET_TYPES[format],
    content: await writeBlank(BLANK_SHEETS[report], format),
  }),
);
