// Makes the files for one partner and one way of clearing.

import { type Context, change } from '../../core/index.ts';
import { type Drafting, withDrafts } from '../../records/files/index.ts';
import { keepCorrection } from '../../settings/directory/index.ts';
import type { Profile } from '../../settings/profiles/index.ts';
import { completeIfDone } from '../approval/index.ts';
import { type ByImage, draftCashLetters } from './cash-letter.ts';
import { type Consignment, consignmentFor, type Outgoing } from './consignment.ts';
import { type ByAch, draftDebitFile } from './debit-file.ts';
import { draftOnUsList } from './on-us-list.ts';
import { draftPaperList } from './paper-list.ts';
import { type Draft, type MadeFile, storeFiles } from './store-file.ts';

function draftsFor(drafting: Drafting, consignment: Consignment, items: Outgoing[]): Promise<Draft[]> {
  const { method } = items[0].clearing;
  if (method === 'image') return draftCashLetters(drafting, consignment, items as ByImage[]);
  if (method === 'ach') return draftDebitFile(drafting, consignment, items as ByAch[]);
  return (method === 'paper' ? draftPaperList : draftOnUsList)(drafting, consignment, items);
}

/** The bytes are written and proved first, with other work going on. One short transaction then makes them files. */
export function consign(
  context: Context,
  profile: Profile,
  items: Outgoing[],
  folder: string | null,
): Promise<MadeFile[]> {
  return withDrafts(context, async (drafting) => {
    const consignment = await consignmentFor(context, profile, folder);
    const drafts = await draftsFor(drafting, consignment, items);
    return change(context, 'file.make', async (inner) => {
      const made = await storeFiles(inner, consignment, drafts);
      for (const { clearing } of items)
        if (clearing.method === 'ach' && clearing.corrected)
          await keepCorrection(inner.db, clearing.corrected, consignment.businessDate);
      const batchIds = new Set(items.filter(({ returnId }) => !returnId).map(({ batchId }) => batchId));
      for (const batchId of batchIds) await completeIfDone(inner, batchId);
      return made;
    });
  });
}
