import { describe, expect, test } from 'vitest';
import { amendBatch } from '../../src/lockbox/work/batches/index.ts';
import { keyItem } from '../../src/lockbox/work/keying/index.ts';
import { check, coupon, described, sampleDesk } from '../support/desk.ts';

describe('balancing and approval', () => {
  test('an unbalanced batch points at the transposed amount, and cannot be approved', async () => {
    const site = await sampleDesk();
    const batch = await site.batchOf([check(101, 5400), check(102, 1275), check(103, 1999)], {
      controlCents: 5400 + 1725 + 1999,
    });
    expect(batch.hints).toEqual([
      { itemId: 2, message: '$12.75 would balance as $17.25. Two digits may be transposed.' },
    ]);
    await expect(site.approve(1)).rejects.toThrow('$4.50 short of its control total');
  });

  test('a deposit ticket is the control total where the account requires one', async () => {
    const site = await sampleDesk({ needsControlTotal: true, maxDepositCents: 1000 });
    await site.batchOf([check(101, 300), check(102, 400)]);
    await expect(site.approve(1)).rejects.toThrow('needs a control total');
    await site.add(1, [described({ kind: 'deposit-ticket' }), check(103, 400)]);
    await site.on(keyItem, 3, { cents: 1100 });
    await expect(site.approve(1)).rejects.toThrow("over this account's limit of $10.00");
    await site.setAccount({ maxDepositCents: 0 });
    expect(await site.approve(1)).toEqual({ heldOver: null });
  });

  test('whoever worked on a batch cannot approve it, and a change withdraws an approval', async () => {
    const site = await sampleDesk();
    await site.batchOf([check(101, 300)]);
    await site.approve(1);
    await site.on(keyItem, 1, { cents: 350, confirmed: true }, site.supervisor);
    expect(await site.batch(1)).toMatchObject({ state: 'open', approvedBy: null });
    await expect(site.approve(1)).rejects.toThrow('Someone who did not work on this batch must approve it.');
  });

  test('a changed control total or account number withdraws an approval too', async () => {
    const site = await sampleDesk();
    await site.batchOf([check(101, 300)]);
    await site.approve(1);
    await amendBatch(site.operator, { id: 1, workType: 'mixed', controlCents: 300 });
    expect((await site.batch(1)).state).toBe('open');
    await site.approve(1);
    await site.setAccount({}, { number: '2000000002' });
    expect((await site.batch(1)).state).toBe('open');
  });

  test('held transactions move to a new batch, and the rest is approved', async () => {
    const site = await sampleDesk();
    await site.batchOf([coupon(1, 100), check(101, 100), coupon(2, 200), check(102, 200, { sure: false })], {
      workType: 'singles',
      controlCents: 300,
    });
    expect((await site.batch(1)).going).toMatchObject({ count: 1, cents: 100 });
    expect(await site.approve(1)).toEqual({ heldOver: 2 });
    expect(await site.batch(1)).toMatchObject({
      state: 'approved',
      totals: { documents: 2, cents: 100, imbalance: null },
    });
    expect(await site.batch(2)).toMatchObject({ state: 'open', totals: { documents: 2, held: 1, controlCents: 200 } });
  });
});
