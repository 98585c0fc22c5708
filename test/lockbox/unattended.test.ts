import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { deposit } from '../../src/lockbox/top/unattended/index.ts';
import { saveAccount } from '../../src/lockbox/work/set-up/index.ts';
import { check, sampleDesk } from '../support/desk.ts';
import { scratchFolder } from '../support/scratch.ts';

test('a held check is credited to the account of the run that finishes it', async () => {
  const site = await sampleDesk();
  const other = await saveAccount(site.administrator, {
    customerId: 1,
    profileId: 1,
    name: 'Other',
    number: '2',
    settings: { unattended: true },
  });
  const unread = { name: 'front.tif', ...check(101, null) };
  const run = (accountId, keyedRows) =>
    deposit(site.system, {
      accountId,
      profileId: 1,
      folder: scratchFolder(),
      onProgress() {},
      documents: [{ load: async () => unread, keyedRows }],
    });
  expect((await run(1, [])).held).toHaveLength(1);
  expect((await run(other.id, [{ line: 2, page: null, keyed: { cents: 100 } }])).sent.cents).toBe(100);
  expect((await site.item(1)).accountId).toBe(other.id);
});

test('a file that could not be written for one bank is not put in another’s folder', async () => {
  const site = await sampleDesk();
  const [blocked, other] = [join(scratchFolder(), 'out'), scratchFolder()];
  const run = (profileId, folder, serial) =>
    deposit(site.system, {
      accountId: 1,
      profileId,
      folder,
      onProgress() {},
      documents: [{ load: async () => ({ name: `${serial}`, ...check(serial, serial) }), keyedRows: [] }],
    });
  writeFileSync(blocked, 'A file is in the way.');
  expect((await run(1, blocked, 101)).problems).toHaveLength(1);
  expect(await run(4, other, 102)).toMatchObject({
    sent: { cents: 102 },
    problems: [expect.stringContaining('is for another bank')],
  });
  expect(readdirSync(other)).toHaveLength(1);
});
