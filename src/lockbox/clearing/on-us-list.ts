// Lists the checks that are drawn on us, for the system that keeps our depositors' accounts.
import { decimal } from '../../domain/money/money.ts';
import { csvLine } from '../../formats/spreadsheet/csv.ts';
import type { Change } from '../operation.ts';
import { loadItems } from '../review/item.ts';
import {
  addFile,
  type Consignment,
  fileSerial,
  type MadeFile,
  markPresented,
  type Outgoing,
  putContent,
} from './store-file.ts';

export async function makeOnUsList(change: Change, consignment: Consignment, items: Outgoing[]): Promise<MadeFile[]> {
  const { db } = change;
  const { businessDate } = consignment;
  const name = `on-us-${businessDate.replaceAll('-', '')}-${await fileSerial(db)}.csv`;
  const file = await addFile(change, consignment, { name, method: 'on-us' }, items);
  await markPresented(db, file.id, items);
  async function* lines(): AsyncGenerator<Buffer> {
    yield Buffer.from(csvLine(['sequence', 'date', 'routing', 'account', 'serial', 'amount']));
    for (const { id, cents } of items) {
      const [{ routing, account, serial }] = await loadItems(db, [id]);
      yield Buffer.from(csvLine([id, businessDate, routing, account, serial, decimal(cents)]));
    }
  }
  await putContent(db, file.id, 'plain', lines());
  return [file];
}
