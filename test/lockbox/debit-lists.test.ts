import { expect, test } from 'vitest';
import { writeDebitList } from '../../src/lockbox/work/file-making/index.ts';
import { deposited } from '../support/bank.ts';
import { check, sampleDesk } from '../support/desk.ts';

const listOf = (serial) => ({
  name: 'list.csv',
  bytes: Buffer.from(`routing,account,serial,amount\n990000013,5550001234,${serial},1.00\n`),
});
const debit = ({ supervisor }, serial, more = {}) =>
  writeDebitList(supervisor, { profileId: 1, entryClass: 'ARC', file: listOf(serial), save: async () => {}, ...more });

test('a listed check is debited once, unless its file was not written or a person asks again', async () => {
  const site = await sampleDesk();
  await expect(debit(site, 101, { save: () => Promise.reject(new Error('The disk is full.')) })).rejects.toThrow(
    'disk',
  );
  await debit(site, 101);
  await expect(debit(site, '0101')).rejects.toThrow('line 2: This check was debited on 2026-03-03');
  expect(await debit(site, 101, { again: true })).toMatchObject({ entries: 1 });
});

test('a check goes by list or by image, whichever is first', async () => {
  const site = await sampleDesk();
  await deposited(site, [check(101, 100)]);
  await expect(debit(site, 101)).rejects.toThrow('captured here, as item 1');
  await debit(site, 102);
  expect((await site.batchOf([check(102, 100)])).items[0].holds).toMatchObject([{ cause: 'listed-debit' }]);
});
