import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { sumCents } from '../../src/domain/money/money.ts';
import * as nacha from '../../src/formats/nacha/index.ts';
import { readItems, readRecords, validate } from '../../src/formats/x9/index.ts';
import { historyIn } from '../../src/lockbox/records/files/index.ts';
import { ineligibleBanksFile, loadDirectory, saveOverride } from '../../src/lockbox/settings/directory/index.ts';
import { sendNow } from '../../src/lockbox/top/dispatch/index.ts';
import { certificationFile, parsingFile, tryParsingFile } from '../../src/lockbox/work/file-making/index.ts';
import { keyItem } from '../../src/lockbox/work/keying/index.ts';
import { saveRoutes } from '../../src/lockbox/work/set-up/index.ts';
import { drawnOn, send, stored } from '../support/bank.ts';
import { bytesOf, check, coupon, sampleDesk } from '../support/desk.ts';

const csv = (text) => ({ file: { name: 'banks.csv', bytes: Buffer.from(text) } });

test('a mixed batch splits into an ACH file, two partners’ cash letters and a paper list that add up to it', async () => {
  const site = await sampleDesk({ convertArc: true, paperFallback: true });
  await site.setAccount({}, { profileId: 3 });
  await site.setProfile(3, { ach: { offsetAccount: '1000000001' } });
  await saveRoutes(site.administrator, { routes: [{ prefix: '99', leastCents: 2_000_000, profileId: 4 }] });
  await saveOverride(site.administrator, { override: { level: 'payer', payer: '0000000009', bar: 'opted-out' } });
  await loadDirectory(
    site.administrator,
    csv('routing,name,converts,surviving routing\n990000026,No Conversions,no,\n990000039,Merged,yes,990000042\n'),
  );
  const batch = await site.batchOf([
    check(101, 1001),
    drawnOn('990000039', 102, 2002),
    check(103, 2_500_001),
    check(0, 4004, { line: '/000104/ #990000013# 5550001234/' }),
    drawnOn('990000026', 105, 5005),
    check(106, 6006, { sure: false }),
    check(107, 7007, { reading: { kind: 'money-order' } }),
    check(0, 8008, { line: '/108/ #12345-003# 1234567/' }),
    coupon(9, 9009),
    check(109, 9009),
  ]);
  await site.on(keyItem, 6, { micr: '#990000013# 5550001234/ 0106' });
  const reasons = await Promise.all([3, 4, 5, 6, 7, 10].map(async (id) => (await site.item(id)).clearing.reasons[0]));
  expect(reasons).toEqual(
    [
      /more than \$25,000/,
      /auxiliary on-us/,
      /takes no converted checks/,
      /keyed by hand/,
      /money order/,
      /opted out/,
    ].map((text) => expect.stringMatching(text)),
  );

  await site.approve(1);
  const { left, stayed } = await sendNow(site.supervisor, {});
  expect(stayed).toEqual([]);
  expect(left.map(({ partner, method, count }) => `${partner} ${method} ${count}`)).toEqual([
    'x9.37 ach 2',
    'fed image 1',
    'x9.37 image 5',
    'x9.37 paper 1',
  ]);
  const [debits, large, images, paper] = await Promise.all(left.map((file) => stored(site, file)));
  const reports = [await nacha.validate(debits), await validate(large, { edits: 'fed' }), await validate(images)];
  expect(reports.map(({ errors }) => errors)).toEqual([0, 0, 0]);
  expect(execFileSync('pdftotext', ['-', '-'], { input: paper, encoding: 'utf8' })).toContain('$80.08');
  expect(sumCents([reports[0].debitCents, reports[1].cents, reports[2].cents, 8008])).toBe(batch.totals.depositCents);
  expect((await Array.fromAsync(nacha.readEntries(debits))).slice(0, 2)).toMatchObject([
    { routing: '990000013', account: '5550001234', cents: 1001 },
    { routing: '990000042', cents: 2002 },
  ]);
  expect((await site.batch(1)).state).toBe('sent');
  expect(String(await bytesOf(await ineligibleBanksFile(site.administrator, {})))).toMatch(/^990000026No Conversions/);
  const file = { name: 'parsing.txt', bytes: await bytesOf(await parsingFile(site.supervisor, { id: 1 })) };
  expect((await tryParsingFile(site.administrator, { file })).csv).toContain('2,yes,990000042,5550001234,0102,');
});

test.each([
  ['mail', 'convertArc', 'ARC'],
  ['back-office', 'convertBoc', 'BOC'],
  ['counter', 'convertPop', 'POP'],
])('checks that came by %s need %s, and become %s', async (channel, setting, entryClass) => {
  const site = await sampleDesk({ convertArc: true, convertBoc: true, convertPop: true, [setting]: false });
  expect((await send(site, [check(101, 500)], { channel })).left[0].method).toBe('image');
  await site.setAccount({ [setting]: true });
  expect(
    (await nacha.validate(await stored(site, (await send(site, [check(102, 500)], { channel })).left[0]))).sec,
  ).toEqual([entryClass]);
});

test.each([
  [1, 'x9.100-180'],
  [2, 'x9.100-187'],
  [3, 'x9.37'],
  [4, 'x9.37'],
  [5, 'x9.37'],
])('profile %i writes a valid %s deposit and a test file', async (profileId, standard) => {
  const site = await sampleDesk();
  await site.setAccount({}, { profileId });
  const [file] = (await send(site, [check(101, 500), check(102, 700)])).left;
  const edits = profileId === 4 ? 'fed' : 'standard';
  expect(await validate(await stored(site, file), { edits, decodeImages: true })).toMatchObject({
    standard,
    test: true,
    errors: 0,
  });
  expect(
    await validate(await bytesOf(await certificationFile(site.administrator, { profileId, accountId: 1 })), {
      edits,
      decodeImages: true,
    }),
  ).toMatchObject({ test: true, errors: 0 });
});

test('the Fed’s duplicate edit knows our history', async () => {
  const site = await sampleDesk();
  await site.setAccount({}, { profileId: 4 });
  const bytes = await stored(site, (await send(site, [check(101, 500)])).left[0]);
  expect(
    (await validate(bytes, { edits: 'fed', history: historyIn(site.db) })).findings.map(({ code }) => code),
  ).toContain('909920');
});

test('a profile can print an endorsement on the back and send the quality results', async () => {
  const site = await sampleDesk();
  await site.setProfile(1, { settings: { printEndorsement: true, imageAnalysis: '55-56' } });
  const bytes = await stored(site, (await send(site, [check(101, 500)])).left[0]);
  const item = (await Array.fromAsync(readItems(bytes))).find(({ kind }) => kind === 'check');
  expect(item.back.length).toBeGreaterThan(item.front.length + 500);
  expect((await Array.fromAsync(readRecords(bytes), ({ type }) => type)).filter((type) => type === '55')).toHaveLength(
    2,
  );
});
