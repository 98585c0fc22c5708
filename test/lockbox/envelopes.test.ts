import { describe, expect, test } from 'vitest';
import { keyItem, overrideHold, voidItem } from '../../src/lockbox/work/keying/index.ts';
import { check, coupon, described, groups, holdsOf, messages, sampleDesk } from '../support/desk.ts';

describe('transactions', () => {
  test('a missing coupon in singles holds one check and does not shift the pairs after it', async () => {
    const site = await sampleDesk();
    const batch = await site.batchOf(
      [coupon(1, 100), check(101, 100), check(102, 200), coupon(3, 300), check(103, 300)],
      { workType: 'singles' },
    );
    expect(groups(batch)).toEqual([[1, 2], [3], [4, 5]]);
    expect(holdsOf(batch)).toEqual(['', '', 'transaction', '', '']);
    const mended = await site.add(batch.id, [coupon(2, 200)], { after: 2 });
    expect(groups(mended)).toEqual([
      [1, 2],
      [6, 3],
      [4, 5],
    ]);
    expect(mended.totals).toMatchObject({ held: 0, count: 3, cents: 600 });
  });

  test('checks may come before their coupons', async () => {
    const batch = await (await sampleDesk()).batchOf(
      [check(101, 100), coupon(1, 100), check(102, 200), coupon(2, 200)],
      { workType: 'singles' },
    );
    expect(batch.items.map(({ customerAccount }) => Number(customerAccount))).toEqual([1, 1, 2, 2]);
  });

  test('multiples must balance, and keying one share settles the other', async () => {
    const site = await sampleDesk();
    const batch = await site.batchOf(
      [
        coupon(1, 1000),
        coupon(2, 2000),
        check(101, 3000),
        coupon(3, 500),
        coupon(4, 700),
        check(102, 400),
        check(103, 600),
      ],
      { workType: 'multiples' },
    );
    expect(groups(batch)).toEqual([
      [1, 2, 3],
      [4, 5, 6, 7],
    ]);
    expect(messages(batch)).toEqual(['The checks come to $10.00, and the coupons to $12.00.']);
    await site.on(keyItem, 4, { cents: 300 });
    expect((await site.batch(1)).items.map(({ cents, status }) => status === 'ready' && cents)).toEqual([
      1000, 2000, 3000, 300, 700, 400, 600,
    ]);
  });

  test('an account that does not balance transactions applies the money in order', async () => {
    const batch = await (await sampleDesk({ balanceTransactions: false })).batchOf(
      [coupon(1, 500), coupon(2, 700), check(101, 1000)],
      { workType: 'multiples' },
    );
    expect(batch.items.map(({ cents, status }) => [cents, status])).toEqual([
      [500, 'ready'],
      [500, 'ready'],
      [1000, 'ready'],
    ]);
  });

  test('the amount due stands in for words that cannot be read, but not for words that disagree', async () => {
    const batch = await (await sampleDesk()).batchOf(
      [coupon(1, 500), check(101, 500, { words: null }), coupon(2, 700), check(102, 700, { words: 900 })],
      { workType: 'singles' },
    );
    expect(holdsOf(batch)).toEqual(['', '', '', 'amount']);
  });

  test('the wrong kind of document can be kept or voided', async () => {
    const site = await sampleDesk();
    const batch = await site.batchOf([coupon(1, 100), described({ kind: 'other' }), check(101, 100)], {
      workType: 'checks-only',
    });
    expect(holdsOf(batch)).toEqual(['kind', 'kind', '']);
    await site.on(overrideHold, 1, { message: messages(batch)[0] });
    await site.on(voidItem, 2, { reason: 'An envelope' });
    expect((await site.batch(1)).items.map(({ status }) => status)).toEqual(['ready', 'void', 'ready']);
  });

  test('a gift certificate pays a coupon but is not deposited, and a traveller’s check is', async () => {
    const site = await sampleDesk();
    await site.batchOf(
      [
        coupon(1, 2500),
        described({ kind: 'other' }),
        coupon(2, 5000),
        check(0, 5000, { line: '#800000019# 8112345678/' }),
      ],
      { workType: 'singles' },
    );
    await site.on(keyItem, 2, { kind: 'gift-certificate', cents: 2500 });
    const batch = await site.batch(1);
    expect(batch.items[3].kind).toBe('travellers-check');
    expect(batch.totals).toMatchObject({ held: 0, cents: 7500, depositCents: 5000 });
  });

  test('coupons alone complete on approval, at their amounts due', async () => {
    const site = await sampleDesk();
    await site.batchOf([coupon(1, 100), coupon(2, 250)], { workType: 'coupons-only' });
    await site.approve(1);
    expect(await site.batch(1)).toMatchObject({ state: 'sent', totals: { cents: 350, depositCents: 0 } });
  });
});
