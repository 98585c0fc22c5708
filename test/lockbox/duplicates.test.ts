import { describe, expect, test } from 'vitest';
import { cancelBatch } from '../../src/lockbox/work/batches/index.ts';
import { overrideHold, restoreItem, undo, voidItem } from '../../src/lockbox/work/keying/index.ts';
import { check, coupon, holdsOf, messages, sampleDesk } from '../support/desk.ts';

describe('duplicates', () => {
  const DAY_MS = 86_400_000;
  const noSerial = { line: '#990000013# 5550001234/' };
  test.each([
    ['the same line and amount, months later', check(101, 500), check(101, 500), 300, true],
    ['the same, after more than a year', check(101, 500), check(101, 500), 370, false],
    [
      'an unread digit in the account',
      check(101, 500),
      check(101, 500, { line: '#990000013# 555000*234/ 0101' }),
      1,
      true,
    ],
    [
      'an unread digit in the serial',
      check(101, 500),
      check(101, 500, { line: '#990000013# 5550001234/ 01*1' }),
      1,
      true,
    ],
    [
      'an unread digit in the routing number',
      check(101, 500),
      check(101, 500, { line: '#9900*0013# 5550001234/ 0101' }),
      1,
      true,
    ],
    ['the same picture with another amount', check(101, 500, { look: 'a' }), check(101, 5000, { look: 'a' }), 1, true],
    [
      'the same picture with no line read',
      check(101, 500, { look: 'a' }),
      check(101, 500, { look: 'a', reading: { micr: null } }),
      1,
      true,
    ],
    [
      'next month’s check, which looks the same',
      check(101, 500, { look: 'a' }),
      check(102, 500, { look: 'a' }),
      30,
      false,
    ],
    ['next month’s check with no serial', check(0, 500, noSerial), check(0, 500, noSerial), 30, false],
    ['a check with no serial, the next day', check(0, 500, noSerial), check(0, 500, noSerial), 1, true],
    [
      'another payer’s check of that number and amount',
      check(101, 500),
      check(101, 500, { line: '#990000013# 7770001234/ 0101' }),
      0,
      false,
    ],
  ])('%s', async (_name, first, second, days, isDuplicate) => {
    const site = await sampleDesk();
    await site.batchOf([first]);
    site.time.now = new Date(site.time.now.getTime() + days * DAY_MS);
    const { items } = await site.batchOf([second]);
    expect(items[0].holds.some(({ otherItem }) => otherItem === 1)).toBe(isDuplicate);
    expect((await site.item(1)).status).toBe('ready');
  });

  test('of three copies one goes on, and voiding it frees exactly one other', async () => {
    const site = await sampleDesk();
    expect(holdsOf(await site.batchOf([check(101, 500), check(101, 500), check(101, 500)]))).toEqual([
      '',
      'duplicate',
      'duplicate',
    ]);
    await site.on(voidItem, 1, { reason: 'Poor scan' });
    expect(holdsOf(await site.batch(1))).toEqual(['', '', 'duplicate']);
    await site.on(restoreItem, 1);
    expect((await site.batch(1)).items.filter(({ status }) => status === 'ready')).toHaveLength(1);
  });

  test('a person’s "not a duplicate" lets both go, and a cancelled batch is no bar', async () => {
    const site = await sampleDesk();
    await site.batchOf([check(101, 500)]);
    await cancelBatch(site.operator, { id: 1, reason: 'Wrong account' });
    const batch = await site.batchOf([check(101, 500), check(101, 500), coupon(1, 5), coupon(1, 5)]);
    expect(holdsOf(batch)).toEqual(['', 'duplicate', '', 'duplicate']);
    await site.on(overrideHold, 3, { message: messages(batch)[0] });
    await site.on(voidItem, 5, { reason: 'Fed twice' });
    expect(await site.approve(2)).toEqual({ heldOver: null });
  });
});

test('voiding the copy in one envelope, and undoing that, holds it again', async () => {
  const site = await sampleDesk({ balanceTransactions: false });
  await site.batchOf([coupon(1, 200), check(101, 100), check(101, 100)], { workType: 'multiples' });
  await site.on(voidItem, 3, { reason: 'Twice' });
  await undo(site.operator, { id: 1 });
  expect((await site.item(3)).holds).toMatchObject([{ cause: 'duplicate' }]);
});

test('the same line is held whatever amount or date is read', async () => {
  const site = await sampleDesk();
  const batch = await site.batchOf([check(101, 100, { date: '2026-03-01' }), check(101, 999, { date: '2026-02-01' })]);
  expect(holdsOf(batch)).toEqual(['', 'duplicate']);
});
