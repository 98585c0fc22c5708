import ExcelJS from 'exceljs';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { importInvoices } from '../../src/lockbox/work/set-up/index.ts';
import { sampleDesk } from '../support/desk.ts';

describe('invoice lists', () => {
  const load = async (bytes) =>
    importInvoices((await sampleDesk()).supervisor, {
      customerId: 1,
      file: { name: 'list', bytes: Buffer.from(bytes) },
    });

  test('a workbook with a cover sheet, a title, formatted numbers, a credit and a total row', async () => {
    const workbook = new ExcelJS.Workbook();
    workbook.addWorksheet('Cover').addRow(['Aged receivables']);
    const sheet = workbook.addWorksheet('Open');
    sheet.addRows([
      ['Open invoices'],
      [],
      ['Account #', 'Invoice No.', 'Amount Due'],
      [417, 'A1', 0.1 + 0.2],
      [417, 'A2', 1234.5, 'chase'],
      [9, 'B1', -5],
      ['Total', '', { formula: 'SUM(C4:C6)', result: 1229.8 }],
    ]);
    sheet.getColumn(1).numFmt = '000000';
    expect(await load(await workbook.xlsx.writeBuffer())).toEqual({ rows: 3, accounts: 2, dueCents: 123_480 });
  });

  test.each([
    ['account,due\n1.23457E+15,5.00', 'line 2: a spreadsheet has shortened the account'],
    ['account,due\n1,5.00\n1,6.00', 'line 3: this account is listed earlier with another amount'],
    ['account,due\n1,five', 'line 2: "five" is not an amount'],
    ['name\nx', 'no column named "account"'],
    [zipSync({ 'xl/big.xml': new Uint8Array(60 * 2 ** 20) }, { level: 1 }), 'unpacks to more than'],
    ['PK\x03\x04 cut short', 'is damaged'],
  ])('a bad list is refused whole (%#)', async (content, message) => {
    await expect(load(content)).rejects.toThrow(message);
  });
});
