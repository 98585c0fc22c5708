import ExcelJS from 'exceljs';
import { XMLParser } from 'fast-xml-parser';
import { unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { saveCustomer } from '../../src/lockbox/settings/accounts/index.ts';
import { downloadPosting, listPostings, makePosting } from '../../src/lockbox/work/posting/index.ts';
import { bytesOf } from '../support/desk.ts';
import { finishedDay } from '../support/finished-day.ts';
import { faults } from '../support/real-site.ts';

async function posted(site, posting) {
  await saveCustomer(site.administrator, { id: 1, name: 'Sample Water Company', workSource: '7001', posting });
  return bytesOf(await downloadPosting(site.supervisor, await makePosting(site.supervisor, { customerId: 1 })));
}
const columns = [
  { value: 'customerAccount', width: 10, fill: 'zeros' },
  { value: 'cents', width: 6 },
  { value: 'payer', width: 8 },
  { value: 'amount', width: 7 },
];

describe('posting', () => {
  test('CSV keeps zeros, disarms formulas, and posts each payment once', async () => {
    const site = await finishedDay();
    const lines = String(await posted(site, { format: 'csv', columns })).split('\r\n');
    expect(lines.slice(1)).toEqual([
      '0000000011,1000,Zoë T.Sample,10.00',
      '0000000012,2000,Zoë T.Sample,20.00',
      "00042,750,'=SUM(A1) & <Co>,7.50",
      '',
    ]);
    await expect(makePosting(site.supervisor, { customerId: 1 })).rejects.toThrow('no payments waiting');
  });

  test('Excel has text as text and amounts as numbers', async () => {
    const workbook = await new ExcelJS.Workbook().xlsx.load(
      await posted(await finishedDay(), { format: 'xlsx', columns }),
    );
    expect(workbook.worksheets[0].getRow(4).values.slice(1)).toEqual(['00042', '750', '=SUM(A1) & <Co>', 7.5]);
  });

  test('a fixed-width value that does not fit posts nothing, and only a name is cut', async () => {
    const site = await finishedDay();
    await expect(posted(site, { format: 'fixed', columns: [{ value: 'customerAccount', width: 5 }] })).rejects.toThrow(
      'Widen the column',
    );
    expect(String(await posted(site, { format: 'fixed', columns })).split('\r\n')).toEqual([
      '0000000011  1000Zoe T.Sa  10.00',
      '0000000012  2000Zoe T.Sa  20.00',
      '0000000042   750=SUM(A1)   7.50',
      '',
    ]);
  });

  test('the all-items file has the run, batch and item fields, and each item’s images', async () => {
    const files = unzipSync(await posted(await finishedDay(), { format: 'xml' }));
    const { Run } = new XMLParser({ parseTagValue: false }).parse(Buffer.from(files['posting-20260303-00001.xml']));
    expect(Run).toMatchObject({
      Field1: '0000007001',
      Batch: { BatchNbr: '0001', BranchBusinessDate: '20260303', Field4: '01', Field8: '004' },
    });
    expect(Run.Batch.Item.map(({ Gender, Amount }) => `${Gender} ${Amount}`)).toEqual([
      'CR 0000001000',
      'CR 0000002000',
      'DR 0000003000',
      'DR 0000000750',
    ]);
    expect(Run.Batch.Item[3]).toMatchObject({
      ISN: '0000000004',
      ImageDocID: '000000004',
      Field2: '00042',
      Field3: '#990000026# 777000/ 0102',
      RT: '990000026',
      AN: '777000',
      TC: '0102',
      Field5: '000000001000',
      Field6: '0',
      Field7: '1',
    });
    expect(Object.keys(files).filter((name) => name.endsWith('.tif'))).toHaveLength(8);
  });
});

test('a posting that would not agree with the deposits is refused, and the doctor names the day', async () => {
  const site = await finishedDay();
  await site.db.updateTable('applications').set({ cents: 999 }).where('documentId', '=', 1).execute();
  const fault =
    'Sample Water Company, 2026-03-03: $37.50 was paid and $37.49 is applied. Item 3 is the first that differs.';
  await expect(makePosting(site.supervisor, { customerId: 1 })).rejects.toThrow(fault);
  expect(await faults(site.system)).toEqual([`Postings: ${fault}`]);
  expect((await listPostings(site.supervisor, {})).files).toEqual([]);
});
