// Lists the checks that must go to the bank as paper.

import { idsOf } from '../../../domain/keys.ts';
import { maskAccount } from '../../../domain/micr/micr.ts';
import { dollars } from '../../../domain/money/money.ts';
import { printReport } from '../../../print/report.ts';
import type { Drafting } from '../../records/files/index.ts';
import { loadItems } from '../../records/items/index.ts';
import { getAccount } from '../../settings/accounts/index.ts';
import { type Consignment, fileSerial, type Outgoing } from './consignment.ts';
import { type Draft, totalOf } from './store-file.ts';

export async function draftPaperList(
  drafting: Drafting,
  consignment: Consignment,
  items: Outgoing[],
): Promise<Draft[]> {
  const { db } = drafting;
  const name = `paper-${consignment.businessDate.replaceAll('-', '')}-${await fileSerial(drafting)}.pdf`;
  const reasons = new Map(items.map(({ id, clearing }) => [id, clearing.reasons.at(-1)]));
  const sections = [];
  for (const [batchId, some] of Map.groupBy(items, (item) => item.batchId)) {
    const account = await getAccount(db, some[0].accountId);
    const loaded = await loadItems(db, idsOf(some));
    sections.push({
      heading: `Batch ${batchId}, to ${account.name} ${maskAccount(account.number)}`,
      columns: [
        ['Item', 1],
        ['Routing', 1.4],
        ['Account', 1.2],
        ['Check no.', 1.2],
        ['Why', 4],
        ['Amount', 1.5, 'right'],
      ] as const,
      rows: loaded.map((item) => [
        String(item.id),
        item.routing ?? '',
        maskAccount(item.account ?? ''),
        item.serial ?? '',
        reasons.get(item.id) ?? '',
        dollars(item.cents ?? 0),
      ]),
    });
  }
  const subtitle = `Take these checks to ${consignment.profile.name}. ${items.length} in all, ${dollars(totalOf(items))}. Business date ${consignment.businessDate}.`;
  const contentId = await drafting.draft(printReport({ title: 'Checks to deposit on paper', subtitle, sections }));
  return [{ name, method: 'paper', contentId, carried: items, presents: items }];
}
