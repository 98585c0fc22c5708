import { describe, expect, test } from 'vitest';
import { readRecords } from '../../src/formats/x9/index.ts';
import { enterAcknowledgement, resendFile, takeByHand } from '../../src/lockbox/delivery/outbox/index.ts';
import { sendNow } from '../../src/lockbox/top/dispatch/index.ts';
import { keyItem } from '../../src/lockbox/work/keying/index.ts';
import { makePosting } from '../../src/lockbox/work/posting/index.ts';
import { send, stored } from '../support/bank.ts';
import { check, coupon, sampleDesk } from '../support/desk.ts';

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
