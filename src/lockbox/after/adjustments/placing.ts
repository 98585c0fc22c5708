// Where a check stood in the cash letter that it left in, read from the stored file and not from today's settings.

import type { Fields } from '../../../formats/adjustments/index.ts';
import { readRecords } from '../../../formats/x9/index.ts';
import { isoDate } from '../../../formats/x9/read/record.ts';
import type { Database } from '../../../store/schema.ts';
import { Refusal } from '../../core/index.ts';
import { contentOf, type StoredFile } from '../../records/files/index.ts';
import { numbersOf } from '../../records/items/index.ts';

/** The cash letters that took an item to a bank, latest first. */
export const cashLettersOf = (db: Database, itemId: number) =>
  db
    .selectFrom('presentments')
    .innerJoin('files', 'files.id', 'presentments.fileId')
    .select(['files.id', 'files.name', 'files.profileId', 'files.businessDate', 'files.test', 'files.contentId'])
    .where('presentments.itemId', '=', itemId)
    .where('presentments.rejected', '=', 0)
    .where('files.method', '=', 'image')
    .where('files.state', 'not in', ['queued', 'rejected'])
    .orderBy('files.id', 'desc')
    .execute();

/** Totals are sums of the checks, since some banks' control records count the credits too. An end of a bundle is zero. */
export async function placingOf(
  db: Database,
  file: Pick<StoredFile, 'id' | 'name' | 'contentId'>,
  itemId: number,
): Promise<Fields> {
  const gone = new Refusal(
    `Item ${itemId} cannot be found in ${file.name}. The file may have been deleted as past keeping.`,
  );
  if (file.contentId === null) throw gone;
  const numbers = await numbersOf(db, itemId);
  let heading: Fields = {};
  let placing: Fields | null = null;
  let letterCents = 0;
  let bundleCents = 0;
  let lastCents = 0;
  let bundleId = '';
  for await (const record of readRecords(contentOf(db, file.id))) {
    if (record.type === '10') {
      const CLED = isoDate(record.raw('businessDate')) ?? '';
      heading = { FCL: record.text('eceRouting'), TCL: record.text('destinationRouting'), CLED };
      letterCents = 0;
    } else if (record.type === '20') {
      [bundleCents, lastCents, bundleId] = [0, 0, record.text('bundleId')];
    } else if (record.item === 'check') {
      const cents = record.number('amount') ?? 0;
      if (placing) placing.IAFT ??= cents;
      else if (numbers.includes(Number(record.text('sequence'))))
        placing = {
          ...heading,
          AMT: cents,
          SEQ: record.text('sequence'),
          GID: bundleId,
          IBEF: lastCents,
          DRBK: record.routing,
        };
      [letterCents, bundleCents, lastCents] = [letterCents + cents, bundleCents + cents, cents];
    } else if (placing && record.type === '70') {
      placing.IAFT ??= 0;
      placing.TT ??= bundleCents;
    } else if (placing && record.type === '90') {
      return { ...placing, CLT: letterCents };
    }
  }
  throw gone;
}
