// Lists the checks that must go to the bank as paper.
import { maskAccount } from '../../domain/micr/micr.ts';
import { dollars } from '../../domain/money/money.ts';
import { printReport } from '../../print/report.ts';
import type { Change } from '../operation.ts';
import { loadItems } from '../review/item.ts';
import { getAccount } from '../set-up/accounts.ts';
import {
  addFile,
  type Consignment,
  fileSerial,
  type MadeFile,
  markPresented,
  type Outgoing,
  putContent,
} from './store-file.ts';

export async function makePaperList(change: Change, consignment: Consignment, items: Outgoing[]): Promise<MadeFile[]> {
  const { db } = change;
  const name = `paper-${consignment.businessDate.replaceAll('-', '')}-${await fileSerial(db)}.pdf`;
  const file = await addFile(change, consignment, { name, method: 'paper' }, items);
  await markPresented(db, file.id, items);
  const sections = [];
  for (const [batchId, some] of Map.groupBy(items, (item) => item.batchId)) {
    const [account, loaded] = [
      await getAccount(db, some[0].accountId),
      await loadItems(
        db,
        some.map(({ id }) => id),
      ),
    ];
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
        item.clearing?.reasons.at(-1) ?? '',
        dollars(item.cents ?? 0),
      ]),
    });
  }
  const subtitle = `Take these checks to ${consignment.profile.name}. ${file.count} in all, ${dollars(file.cents)}. Business date ${consignment.businessDate}.`;
  await putContent(db, file.id, 'plain', printReport({ title: 'Checks to deposit on paper', subtitle, sections }));
  return [file];
}
