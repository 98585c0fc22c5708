import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { sendNow } from '../../src/lockbox/top/dispatch/index.ts';
import * as fr2900 from '../formats/fr2900/example.ts';
import * as sarb from '../formats/sarb/example.ts';
import { remitdesk } from '../support/cli.ts';
import { check, sampleDesk } from '../support/desk.ts';
import { scratchFolder } from '../support/scratch.ts';
import { csvOf } from '../support/sheets.ts';

function saved(rows) {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'sheet.csv'), csvOf(rows));
  return [join(folder, 'sheet.csv'), join(folder, 'out.txt')];
}
const regulatory = (...args) => remitdesk('regulatory', ...args);

test('fr2900 writes the guide’s data lines, and a warning does not fail it', async () => {
  const [sheet, out] = saved(fr2900.exampleSheet());
  const { code, json } = await regulatory('fr2900', sheet, '--out', out, '--json');
  expect({ code, ...json }).toMatchObject({ code: 0, file: out, valid: true, findings: [{ code: 'sum' }] });
  expect(readFileSync(out, 'latin1').split('\r\n')).toEqual(expect.arrayContaining(fr2900.DATA_LINES));
});

test('an error names the sheet and the line, and nothing is written', async () => {
  const [sheet, out] = saved(fr2900.exampleSheet({ C14: 'n/a' }));
  const { code, stdout } = await regulatory('fr2900', sheet, '--out', out);
  expect([code, existsSync(out)]).toEqual([1, false]);
  expect(stdout).toContain(`error: ${sheet}, line 14: A.1.a`);
});

test('fr2900 fills cash items from a data folder', async () => {
  const data = scratchFolder();
  const site = await sampleDesk({}, data);
  await site.approve((await site.batchOf([check(101, 250_000)])).id);
  await sendNow(site.supervisor, {});
  const [sheet, out] = saved(fr2900.exampleSheet({ F2: '03-09-2026' }));
  expect((await regulatory('fr2900', sheet, '--out', out, '--fill-cash-items', '--data', data)).code).toBe(0);
  expect(readFileSync(out, 'latin1')).toContain('LEDDS0020+3+0+0+0+0+0+0+3\r\n');
});

test('sarb writes a file, passes it, and fails it once it is changed', async () => {
  const [sheet, out] = saved(sarb.exampleSheet());
  expect((await regulatory('sarb', sheet, '--out', out)).code).toBe(0);
  expect(readFileSync(out, 'latin1')).toBe(`${sarb.RECORDS.join('\r\n')}\r\n`);
  expect(await regulatory('sarb', out, '--json')).toMatchObject({ code: 0, json: { source: 'file', valid: true } });
  writeFileSync(out, sarb.RECORDS.toSpliced(3, 1).join('\n'));
  expect(await regulatory('sarb', out)).toMatchObject({ code: 1, stdout: expect.stringContaining('Not valid') });
});

test('a blank sheet is written as a workbook or as CSV, but never over another file', async () => {
  const [sheet] = saved([['kept']]);
  expect((await regulatory('fr2900', '--template', `${sheet}.xlsx`)).code).toBe(0);
  expect((await regulatory('fr2900', `${sheet}.xlsx`)).stdout).toContain('There is no RSSD number');
  expect((await regulatory('sarb', '--template', '--out', `${sheet}.csv`)).code).toBe(0);
  expect(readFileSync(`${sheet}.csv`, 'utf8')).toContain('Return,Unique number,Value,Kind,Hash cell');
  expect((await regulatory('sarb', '--template', sheet)).code).toBe(1);
  expect(readFileSync(sheet, 'utf8')).toBe('kept\n');
});

test.each(['sarb', 'sarb --template', 'fr2900 week.csv --fill-cash-items'])('"%s" is wrong usage', async (line) => {
  expect((await regulatory(...line.split(' '))).code).toBe(2);
});
