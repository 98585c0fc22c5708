import { expect, test } from 'vitest';
import { keyItem } from '../../src/lockbox/work/keying/index.ts';
import { check, coupon, sampleDesk } from '../support/desk.ts';

const causesOn = async (site, id) => (await site.item(id)).holds.map(({ cause }) => cause);

test('an amount that a sure reading contradicts must be keyed twice, and its approver is told', async () => {
  const site = await sampleDesk();
  await site.batchOf([coupon(1, 28_800), check(101, 28_800)]);
  await site.on(keyItem, 2, { cents: 28_800_288 });
  expect(await causesOn(site, 2)).toEqual(['amount-contradicted']);
  await site.on(keyItem, 2, { cents: 28_000 });
  expect(await causesOn(site, 2)).toEqual(['amount-contradicted']);
  await site.on(keyItem, 2, { cents: 28_000 });
  expect(await causesOn(site, 2)).toEqual([]);
  expect((await site.batch(1)).contradictions).toMatchObject([
    { itemId: 2, message: '$280.00 was keyed, but the check clearly says $288.00.', reason: 'Keyed twice' },
  ]);
  await site.on(keyItem, 2, { cents: 2800 });
  expect(await causesOn(site, 2)).toEqual(['amount-contradicted']);
});

test.each([
  [2, { micr: '#990000013# 5550009999/ 0101' }, 'micr-contradicted'],
  [1, { customerAccount: '7' }, 'coupon-contradicted'],
])('item %i keyed as %j waits until it is confirmed', async (id, values, cause) => {
  const site = await sampleDesk();
  await site.batchOf([coupon(1, 28_800), check(101, 28_800)]);
  await site.on(keyItem, id, values);
  expect(await causesOn(site, id)).toEqual([cause]);
  await site.on(keyItem, id, { ...values, confirmed: true });
  expect(await site.batch(1)).toMatchObject({ totals: { held: 0 }, contradictions: [{ itemId: id }] });
});
