// Lists the checks that are drawn on us, for the system that keeps our depositors' accounts.

import { decimal } from '../../../domain/money/money.ts';
import { csvLine } from '../../../formats/spreadsheet/csv.ts';
import type { Drafting } from '../../records/files/index.ts';
import { loadItems } from '../../records/items/index.ts';
import { type Consignment, fileSerial, type Outgoing } from './consignment.ts';
import type { Draft } from './store-file.ts';

export async function draftOnUsList(drafting: Drafting, consignment: Consignment, items: Outgoing[]): Promise<Draft[]> {
  const { db } = drafting;
  const { businessDate } = consignment;
  const name = `on-us-${businessDate.replaceAll('-', '')}-${await fileSerial(drafting)}.csv`;
  async function* lines(): AsyncGenerator<Buffer> {
    yield Buffer.from(csvLine(['sequence', 'date', 'routing', 'account', 'serial', 'amount']));
    for (const { id, cents } of items) {
      const [{ routing, account, serial }] = await loadItems(db, [id]);
      yield Buffer.from(csvLine([id, businessDate, routing, account, serial, decimal(cents)]));
    }
  }
  return [{ name, method: 'on-us', contentId: await drafting.draft(lines()), carried: items, presents: items }];
}
