import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../src/domain/errors.ts';
import { MAX_TABLE_BYTES, readTable } from '../../src/domain/sheets/table.ts';

const COLUMNS = { file: { aliases: ['image name'] }, amount: {}, account: { optional: true } };
const read = (content) => readTable(Buffer.from(content), 'keyed.csv', COLUMNS);
const PLAIN = 'file,amount,account\ncafé’s.tif,12.50,0042\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');

test.each([
  ['plain UTF-8', PLAIN],
  ['a byte-order mark', `\ufeff${PLAIN}`],
  ['UTF-16 with a mark', utf16(`\ufeff${PLAIN}`)],
  ['UTF-16 without a mark', utf16(PLAIN)],
  ['big-endian UTF-16', utf16(PLAIN).swap16()],
  ['Windows-1252', Buffer.from(PLAIN.replace('’', '\x92'), 'latin1')],
  ['semicolons', PLAIN.replaceAll(',', ';')],
  ['tabs', PLAIN.replaceAll(',', '\t')],
  ['bars', PLAIN.replaceAll(',', '|')],
  ['a sep= line', `sep=~\n${PLAIN.replaceAll(',', '~')}`],
  ['a title', `"Keyed amounts, March\nAmount\n\n${PLAIN}`],
  ['empty rows', `${PLAIN},,\n\n ,\n`],
  ['old Mac line ends', PLAIN.replaceAll('\n', '\r')],
  ['a closing Ctrl-Z', `${PLAIN}\x1a`],
  ['other headings and order', 'ACCOUNT, Image_Name ,Note,Amount ($)\n0042,café’s.tif,x,12.50'],
  ['padded and quoted cells', 'file,amount,account\n "café’s.tif" , 12.50\u00a0,0042,\n'],
  ['formula cells', 'file,amount,account\ncafé’s.tif,"=""12.50""",="0042"\n'],
  ['a leading apostrophe', PLAIN.replace('0042', "'0042")],
  ['a repeated header', `${PLAIN}\ufefffile,amount,account\n`],
])('a table with %s gives the same row', (_, content) => {
  expect(read(content).map((row) => row.cells)).toEqual([{ file: 'café’s.tif', amount: '12.50', account: '0042' }]);
});

test('rows carry the line on which they start, and a missing optional column is empty', () => {
  expect(read('Title\r\nfile\tamount\r\n\r\n"a\r\nb"\t1\r\n\t2\r\n')).toEqual([
    { line: 4, cells: { file: 'a\nb', amount: '1', account: '' } },
    { line: 6, cells: { file: '', amount: '2', account: '' } },
  ]);
});

test.each([
  ['', /no column named "file" or "amount"/],
  ['file,total\na,1', /no column named "amount"/],
  ['file,amount,Image name\na,1,b', /line 1, has the file column twice: "file" and "Image name"/],
  ['file,amount\na,1\nb,1,250.00', /line 3, has more cells/],
  ['file,amount\na,1\n"b,2\nc,3', /line 3, has a quotation mark/],
  ['PK\x03\x04\0\0\0\0abcdefgh', /not a text file/],
  [Buffer.from([0xff, 0xfe, 0, 0, 0x41, 0, 0, 0]), /UTF-32/],
])('%j is refused with its cause', (content, message) => {
  expect(() => read(content)).toThrow(message);
});

test('a table over the size limit is refused', () => {
  expect(() => readTable(new Uint8Array(MAX_TABLE_BYTES + 1), 'big.csv', COLUMNS)).toThrow(/big.csv is larger/);
});

test('any text gives rows or an InputError', async () => {
  const body = fc.string({ unit: fc.constantFrom(...'a1,;"\'= \t\r\n') });
  await fc.assert(
    fc.property(body, (text) => {
      try {
        return read(`file,amount\n${text}`).every((row) => row.line >= 2);
      } catch (error) {
        return error instanceof InputError;
      }
    }),
    { seed: 1, numRuns: 500 },
  );
});
