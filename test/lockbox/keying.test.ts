import { describe, expect, test } from 'vitest';
import { rescanFromFiles } from '../../src/lockbox/work/capture/index.ts';
import {
  keyItem,
  moveItem,
  overrideHold,
  regroupItem,
  takeWork,
  undo,
  voidItem,
} from '../../src/lockbox/work/keying/index.ts';
import { check, coupon, groups, holdsOf, messages, sampleDesk } from '../support/desk.ts';

describe('changing items', () => {
  test('moving, regrouping, voiding and keying are undone in reverse order', async () => {
    const site = await sampleDesk();
    const before = await site.batchOf([coupon(1, 100), check(101, 100), coupon(2, 200), check(102, 200)], {
      workType: 'multiples',
    });
    await site.on(moveItem, 3, { by: -1 });
    expect(groups(await site.batch(1))).toEqual([[1, 3, 2, 4]]);
    await site.on(regroupItem, 4, { starts: true });
    expect(groups(await site.batch(1))).toEqual([[1, 3, 2], [4]]);
    await site.on(voidItem, 2, { reason: 'Test' });
    await site.on(keyItem, 4, { cents: 999 });
    for (let step = 0; step < 4; step++) await undo(site.operator, { id: 1 });
    const plain = ({ items }) => items.map(({ version: _, ...item }) => item);
    expect(plain(await site.batch(1))).toEqual(plain(before));
    await expect(undo(site.operator, { id: 1 })).rejects.toThrow('nothing to undo');
  });

  test('the raw read stays beside a correction, and a rescan starts afresh', async () => {
    const site = await sampleDesk();
    await site.batchOf([check(101, 100, { words: 900 })]);
    await site.on(keyItem, 1, { cents: 900 });
    expect(await site.item(1)).toMatchObject({ cents: 900, status: 'ready', reading: { figures: { text: '1.00' } } });
    await site.on(rescanFromFiles, 1, check(102, 250));
    await site.desk.reader.finished();
    expect(await site.item(1)).toMatchObject({ cents: 250, serial: '102', keyed: {} });
    expect(await site.db.selectFrom('itemOriginals').selectAll().execute()).toHaveLength(3);
  });

  test('a line that fails its check digit is refused, in the MICR line and in the scanline', async () => {
    const site = await sampleDesk();
    await site.batchOf([coupon(1, 100, false), check(101, 100, { sure: false })]);
    await expect(site.on(keyItem, 2, { micr: '#990000014# 123/ 0101' })).rejects.toThrow('check digit');
    const { text, template } = (await site.item(1)).scanline;
    await expect(
      site.on(keyItem, 1, { scanline: { text: text.replace('0000000001', '0000000002'), template } }),
    ).rejects.toThrow('check digit');
    await site.on(keyItem, 1, { scanline: { text, template } });
    expect(holdsOf(await site.batch(1))).toEqual(['', 'micr']);
  });

  test('two operators are lent different items, and a stale change overwrites nothing', async () => {
    const site = await sampleDesk();
    await site.batchOf(Array.from({ length: 8 }, (_, at) => check(101 + at, 100 + at, { words: null })));
    const [mine, theirs] = [
      await takeWork(site.operator, { queue: 'amount' }),
      await takeWork(site.supervisor, { queue: 'amount' }),
    ];
    expect([mine, theirs].map((items) => items.map(({ id }) => id))).toEqual([
      [1, 2, 3, 4, 5],
      [6, 7, 8],
    ]);
    await keyItem(site.supervisor, { id: 1, version: 0, cents: 111 });
    await expect(keyItem(site.operator, { id: 1, version: 0, cents: 222 })).rejects.toMatchObject({ kind: 'stale' });
    expect((await site.item(1)).cents).toBe(111);
    site.time.now = new Date(site.time.now.getTime() + 120_000);
    expect((await takeWork(site.supervisor, { queue: 'amount' })).map(({ id }) => id)).toEqual([2, 3, 4, 5, 6]);
  });

  test('a failed image needs a supervisor and a reason, and a missing back cannot be overridden', async () => {
    const site = await sampleDesk();
    const front = {
      widthInches: 6,
      heightInches: 2.75,
      sourceDpi: 200,
      cornerInches: 1.2,
      inkPercent: 8,
      paperPercent: 90,
      bytes: 9000,
    };
    const batch = await site.batchOf([check(101, 100, { reading: { front } }), { front: check(102, 100).front }]);
    const [corner, noBack] = messages(batch);
    await expect(site.on(overrideHold, 1, { message: corner, reason: 'Legible' })).rejects.toMatchObject({
      kind: 'forbidden',
    });
    await expect(site.on(overrideHold, 1, { message: corner }, site.supervisor)).rejects.toThrow('reason');
    await expect(site.on(overrideHold, 2, { message: noBack, reason: 'x' }, site.supervisor)).rejects.toThrow(
      'cannot be overridden',
    );
    await site.on(overrideHold, 1, { message: corner, reason: 'Legible' }, site.supervisor);
    expect(holdsOf(await site.batch(1))).toEqual(['', 'image']);
  });
});
