// An approval covers exactly what its approver saw.

import { expect, test } from 'vitest';
import { decideReturn, proposeRepair } from '../../src/lockbox/after/returns/index.ts';
import { saveCustomer } from '../../src/lockbox/settings/accounts/index.ts';
import { approveBatch } from '../../src/lockbox/work/approval/index.ts';
import { showBatch } from '../../src/lockbox/work/batches/index.ts';
import { keyItem } from '../../src/lockbox/work/keying/index.ts';
import { makePosting } from '../../src/lockbox/work/posting/index.ts';
import { saveRoutes } from '../../src/lockbox/work/set-up/index.ts';
import { achAnswers, daysPass, deposited, lastReturn, received, returnLetter, sent, unpaid } from '../support/bank.ts';
import { check, sampleDesk } from '../support/desk.ts';

async function approved() {
  const site = await sampleDesk();
  await site.approve((await site.batchOf([check(101, 100), check(102, 200)])).id);
  return site;
}

test.each([
  [
    'a route to another account',
    (site) => saveRoutes(site.administrator, { routes: [{ prefix: '99', profileId: 1, creditAccount: '777' }] }),
  ],
  ['another account number', (site) => site.setAccount({}, { number: '2000000001' })],
  ['a limit on one check', (site) => site.setAccount({ maxItemCents: 150 })],
  ['a stop list', (site) => site.setAccount({ stoppedPayers: ['990000013 5550001234'] })],
])('%s withdraws it at once', async (_what, changeRule) => {
  const site = await approved();
  await changeRule(site);
  expect((await site.batch(1)).state).toBe('open');
  expect(await sent(site)).toEqual([]);
});

test('a rule that touches nothing leaves it standing', async () => {
  const site = await approved();
  await site.setAccount({ maxItemCents: 5000 });
  expect((await sent(site))[0].cents).toBe(300);
});

test('a number with the same last four digits is audited as a change, and needs a second person', async () => {
  const site = await approved();
  const both = { ...site.administrator, user: { ...site.administrator.user, roles: ['administrator', 'supervisor'] } };
  await site.setAccount({}, { number: '2000000001' });
  const trail = await site.db
    .selectFrom('audit')
    .select('detail')
    .where('action', '=', 'account.save')
    .orderBy('id', 'desc')
    .execute();
  expect(trail.map(({ detail }) => detail).join()).toMatch(/number/);
  expect(trail.map(({ detail }) => detail).join()).not.toContain('2000000001');
  await expect(site.approve(1, both)).rejects.toThrow('Someone other than sample-administrator must confirm');
  await site.approve(1);
  expect((await sent(site))[0].bytes.length).toBeGreaterThan(0);
});

test.each([
  ['swapped amounts', [{ cents: 200 }, { cents: 100 }]],
  ['a rekeyed line', [{ micr: '#990000013# 5550009999/ 0101' }]],
])('%s since the supervisor looked are refused', async (_what, keyings) => {
  const site = await sampleDesk();
  await site.batchOf([check(101, 100), check(102, 200)]);
  const { fingerprint, ...totals } = (await showBatch(site.supervisor, { id: 1 })).totals;
  for (const [at, values] of keyings.entries()) await site.on(keyItem, at + 1, { ...values, confirmed: true });
  for (const seen of [totals, { ...totals, fingerprint }])
    await expect(approveBatch(site.supervisor, { id: 1, seen })).rejects.toThrow('changed since you looked');
});

test('one supervisor cannot repair a debit onto another account', async () => {
  const site = await sampleDesk({ convertArc: true });
  const [entry] = (await deposited(site, [check(101, 5000)], { channel: 'mail' })).items;
  await received(site, achAnswers([{ entry, code: 'R04' }], daysPass(site, 1)));
  const repair = { id: (await lastReturn(site)).id, remedy: 'repair', account: '999' };
  await expect(decideReturn(site.supervisor, repair)).rejects.toThrow('two people');
  await proposeRepair(site.operator, { ...repair, account: '998' });
  await expect(decideReturn(site.supervisor, repair)).rejects.toThrow('two people');
});

test('a chargeback goes to the customer that was paid, though the account has moved', async () => {
  const site = await sampleDesk();
  const file = await deposited(site, [check(101, 5000)]);
  await makePosting(site.supervisor, { customerId: 1 });
  const { id: customerId } = await saveCustomer(site.administrator, { name: 'Another Sample' });
  await site.setAccount({}, { customerId });
  await received(site, returnLetter([unpaid(file.items[0], 'A')], daysPass(site, 1)));
  await decideReturn(site.supervisor, { id: 1, remedy: 'charge-back' });
  await expect(makePosting(site.supervisor, { customerId })).rejects.toThrow('no payments');
  expect((await makePosting(site.supervisor, { customerId: 1 })).cents).toBe(-5000);
});
