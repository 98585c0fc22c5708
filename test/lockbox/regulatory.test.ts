import { expect, test } from 'vitest';
import { makeFr2900, makeSarb, regulatoryTemplate } from '../../src/lockbox/after/regulatory/index.ts';
import { putStored } from '../../src/lockbox/core/index.ts';
import { getOrganisation } from '../../src/lockbox/settings/organisation/index.ts';
import { sendNow } from '../../src/lockbox/top/dispatch/index.ts';
import * as fr2900 from '../formats/fr2900/example.ts';
import * as sarb from '../formats/sarb/example.ts';
import { check, sampleDesk } from '../support/desk.ts';
import { csvOf } from '../support/sheets.ts';

const upload = (rows) => ({ name: 'sheet.csv', bytes: Buffer.from(csvOf(rows)) });
const filled = (who, F2) => makeFr2900(who, { file: upload(fr2900.exampleSheet({ F2 })), fillCashItems: true });
const thousands = ({ cashItems }) => cashItems.map((day) => day.thousands);

async function deposit(site, date, checks) {
  site.time.now = new Date(`${date}T15:00:00Z`);
  await site.approve((await site.batchOf(checks)).id);
  await sendNow(site.supervisor, {});
}

test('a check is a cash item until the next banking day, over a weekend and a holiday too', async () => {
  const site = await sampleDesk();
  await deposit(site, '2026-05-18', [check(101, 900_000)]);
  await deposit(site, '2026-05-19', [check(102, 100_000), check(103, 49_999)]);
  await deposit(site, '2026-05-22', [check(104, 250_000)]);
  await deposit(site, '2026-05-26', [check(105, 700_000)]);
  // Monday the 25th is Memorial Day.
  const result = await filled(site.supervisor, '05-25-2026');
  expect(result.cashItems.map(({ cents }) => cents)).toEqual([149_999, 0, 0, 250_000, 250_000, 250_000, 250_000]);
  expect(result.file.text).toContain('LEDDS0020+1+0+0+3+3+3+3+13\r\n');
  expect(result.findings.map(({ code }) => code)).toEqual(['replaced', 'sum']);

  await site.db.updateTable('files').set({ state: 'rejected' }).where('businessDate', '=', '2026-05-22').execute();
  expect(thousands(await filled(site.supervisor, '05-25-2026'))).toEqual([1, 0, 0, 0, 0, 0, 0]);
  await putStored(site.db, 'organisation', { ...(await getOrganisation(site.db)), sample: false });
  expect(thousands(await filled(site.supervisor, '05-25-2026'))).toEqual([0, 0, 0, 0, 0, 0, 0]);
});

test('cash items are refused for a week still to come, and to a supervisor of only some accounts', async () => {
  const { supervisor } = await sampleDesk();
  await expect(filled(supervisor, '03-09-2026')).rejects.toThrow('not known yet');
  const limited = { ...supervisor, user: { ...supervisor.user, accountIds: [1] } };
  await expect(filled(limited, '03-02-2026')).rejects.toThrow('every account');
});

test('a supervisor’s reports are in the audit trail, and an operator can make none', async () => {
  const { db, supervisor, operator } = await sampleDesk();
  const [week, set] = [upload(fr2900.exampleSheet()), upload(sarb.exampleSheet())];
  expect((await makeFr2900(supervisor, { file: week })).file.text).toContain(fr2900.DATA_LINES[6]);
  expect((await makeSarb(supervisor, { file: set })).file.text).toContain(sarb.RECORDS[7]);
  expect(
    await db.selectFrom('audit').select('detail').where('action', 'like', 'regulatory.%').orderBy('id').execute(),
  ).toEqual([
    { detail: 'FR2900-9999999999-2016-01-25.txt, from sheet.csv.' },
    { detail: 'SARB-9999999-M1-1996-10.txt, from sheet.csv.' },
  ]);
  await expect(makeFr2900(operator, { file: week })).rejects.toThrow('Supervisor role');
  await expect(makeSarb(operator, { file: set })).rejects.toThrow('Supervisor role');
});

test.each(['xlsx', 'csv'])('a blank %s sheet, sent back as it is, asks for what is missing', async (format) => {
  const { supervisor } = await sampleDesk();
  for (const [report, make, missing] of [
    ['fr2900', makeFr2900, ['rssd', 'as-of']],
    ['sarb', makeSarb, ['address', 'institution', 'returnType', 'period', 'blank']],
  ]) {
    const { fileName, content } = await regulatoryTemplate(supervisor, { report, format });
    const { file, findings } = await make(supervisor, { file: { name: fileName, bytes: content } });
    expect([file, findings.map(({ code }) => code)]).toEqual([null, missing]);
  }
});
