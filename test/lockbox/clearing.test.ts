import { execFileSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { sumCents } from '../../src/domain/money/money.ts';
import * as nacha from '../../src/formats/nacha/index.ts';
import { readItems, readRecords, validate } from '../../src/formats/x9/index.ts';
import { certificationFile, historyIn } from '../../src/lockbox/clearing/cash-letter.ts';
import {
  ineligibleBanksFile,
  loadDirectory,
  parsingFile,
  saveOverride,
  tryParsingFile,
} from '../../src/lockbox/clearing/directory.ts';
import { dispatchDue, listDispatches, sendNow } from '../../src/lockbox/clearing/dispatch.ts';
import { saveRoutes } from '../../src/lockbox/clearing/routes.ts';
import { nearestWindow, nextCutOff, scheduleSchema } from '../../src/lockbox/clearing/schedule.ts';
import { contentOf } from '../../src/lockbox/clearing/store-file.ts';
import { enterAcknowledgement, resendFile, takeByHand } from '../../src/lockbox/outbox/files.ts';
import { makePosting } from '../../src/lockbox/receivables/posting.ts';
import { keyItem } from '../../src/lockbox/review/keying.ts';
import { bytesOf, check, coupon, sampleDesk } from '../support/desk.ts';

const stored = ({ db }, { id }) => bytesOf({ content: contentOf(db, id) });
const drawnOn = (routing, serial, cents) => check(serial, cents, { line: `#${routing}# 5550001234/ 0${serial}` });
const csv = (text) => ({ file: { name: 'banks.csv', bytes: Buffer.from(text) } });

async function send(site, documents, heading) {
  await site.approve((await site.batchOf(documents, heading)).id);
  return sendNow(site.supervisor, {});
}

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

describe('schedules', () => {
  const office = { timeZone: 'America/New_York', cutOff: '17:00' };
  const hours = scheduleSchema.parse({ thursday: '14:00', friday: 'closed', windows: ['13:30', '09:00'] });
  test.each([
    ['2026-03-05T18:59:00Z', '2026-03-05', '2026-03-05T19:00:00.000Z'],
    // Past Thursday's cut-off, over a closed Friday and the change of the clocks.
    ['2026-03-05T19:00:00Z', '2026-03-09', '2026-03-09T21:00:00.000Z'],
    // Memorial Day.
    ['2026-05-25T12:00:00Z', '2026-05-26', '2026-05-26T21:00:00.000Z'],
  ])('at %s the next cut-off is on %s', (now, date, at) => {
    expect(nextCutOff(hours, office, new Date(now))).toEqual({ date, at: new Date(at) });
  });

  test('windows fall only on open days', () => {
    const saturday = new Date('2026-03-07T15:00:00Z');
    expect([-1, 1].map((step) => nearestWindow(hours, office, saturday, step).toISOString())).toEqual([
      '2026-03-05T18:30:00.000Z',
      '2026-03-09T13:00:00.000Z',
    ]);
  });

  test('a window merges batches into one cash letter with a credit each, and the report says what stayed', async () => {
    const site = await sampleDesk();
    await site.setProfile(1, { schedule: { windows: ['11:00'] } });
    await site.setProfile(2, { schedule: { windows: ['15:00'] } });
    await saveRoutes(site.administrator, { routes: [{ prefix: '990000026', profileId: 2 }] });
    await site.approve((await site.batchOf([check(101, 100), drawnOn('990000026', 102, 200)])).id);
    await site.approve((await site.batchOf([check(103, 400)])).id);
    await site.batchOf([check(104, 800)]);
    await dispatchDue(site.system);
    expect(await listDispatches(site.supervisor, {})).toEqual([]);

    site.time.now = new Date('2026-03-03T16:00:00Z');
    await dispatchDue(site.system);
    await dispatchDue(site.system);
    const [{ report }, ...more] = await listDispatches(site.supervisor, {});
    expect(more).toEqual([]);
    const items = await Array.fromAsync(
      readItems(await stored(site, report.left[0])),
      ({ kind, cents }) => `${kind} ${cents}`,
    );
    expect(items).toEqual(['credit 100', 'check 100', 'credit 400', 'check 400']);
    expect(report.stayed).toEqual([
      { batchId: 3, count: 1, cents: 800, reason: 'It is not approved yet.' },
      { batchId: 1, count: 1, cents: 200, reason: "It waits for x9.100-187's window at 15:00 on 2026-03-03." },
    ]);
  });
});

describe('after the file is made', () => {
  test('two sends at once, and the database itself, allow one live presentment', async () => {
    const site = await sampleDesk();
    await site.approve((await site.batchOf([check(101, 500)])).id);
    const reports = await Promise.all([sendNow(site.supervisor, {}), sendNow(site.supervisor, {})]);
    expect(reports.flatMap(({ left }) => left)).toHaveLength(1);
    await expect(
      site.db.insertInto('presentments').values({ itemId: 1, fileId: 1, live: 1 }).execute(),
    ).rejects.toThrow(/unique constraint/i);
    await expect(site.on(keyItem, 1, { cents: 1 })).rejects.toThrow('cannot be changed');
  });

  test('a rejected file’s checks go back to be fixed, while the batch’s ACH debit stays sent and nothing posts twice', async () => {
    const site = await sampleDesk({ convertArc: true });
    const { left } = await send(
      site,
      [coupon(1, 500), check(101, 500), coupon(2, 700), check(102, 700, { reading: { kind: 'money-order' } })],
      { workType: 'singles' },
    );
    expect(await makePosting(site.supervisor, { customerId: 1 })).toMatchObject({ count: 2 });
    const { id } = left.find(({ method }) => method === 'image');
    await takeByHand(site.supervisor, { id });
    await enterAcknowledgement(site.supervisor, { id, accepted: false, remark: 'Wrong account' });
    expect((await site.batch(1)).items.map(({ status }) => status)).toEqual(['sent', 'sent', 'ready', 'ready']);
    await expect(site.on(keyItem, 2, { cents: 1 })).rejects.toThrow('has been deposited');
    await site.approve(1);
    expect((await sendNow(site.supervisor, {})).left).toMatchObject([{ method: 'image', count: 1, cents: 700 }]);
    // The rejected payment is reversed and posted again.
    expect(await makePosting(site.supervisor, { customerId: 1 })).toMatchObject({ count: 2, cents: 0 });
    await expect(makePosting(site.supervisor, { customerId: 1 })).rejects.toThrow('no payments waiting');
  });

  test.each([1, 3])('a resend under profile %i differs by its resend indicator alone', async (profileId) => {
    const site = await sampleDesk();
    await site.setAccount({}, { profileId });
    await send(site, [check(101, 500)]);
    await takeByHand(site.supervisor, { id: 1 });
    await resendFile(site.supervisor, { id: 1, reason: 'The bank lost it' });
    const [first, second] = [await stored(site, { id: 1 }), await stored(site, { id: 2 })];
    expect([...first.keys()].filter((at) => first[at] !== second[at])).toHaveLength(1);
    expect(
      (await Array.fromAsync(readRecords(second), (record) => record.type === '01' && record.text('resend')))[0],
    ).toBe('Y');
    expect(await site.db.selectFrom('presentments').select(['fileId', 'live']).execute()).toEqual([
      { fileId: 1, live: 0 },
      { fileId: 2, live: 1 },
    ]);
  });
});
