import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';
import { saveConnection } from '../../src/lockbox/work/set-up/index.ts';
import { deposited } from '../support/bank.ts';
import { check, sampleDesk } from '../support/desk.ts';
import { faults } from '../support/real-site.ts';
import { scratchFolder } from '../support/scratch.ts';

test('the doctor names a changed image, a broken trail, books that differ and a dead connection', async () => {
  const site = await sampleDesk();
  await deposited(site, [check(101, 100), check(102, 200)]);
  expect(await faults(site.system)).toEqual([]);
  await saveConnection(site.administrator, {
    id: 1,
    connection: { transport: 'folder', settings: { folder: join(scratchFolder(), 'gone') } },
  });
  const raw = new Sqlite(join(site.desk.folder, 'remitdesk.sqlite'));
  raw
    .exec(`update images set tiff = substr(tiff, 1, 60) where itemId = 2; update items set cents = 101 where id = 1;
    drop trigger audit_no_update; update audit set detail = 'other' where id = 3`)
    .close();
  expect(await faults(site.system)).toEqual([
    'Images: An image of item 2 is damaged.',
    'Audit trail: Entry 3 has been changed.',
    'Books: The files and the items differ by -$0.01.',
    'Postings: Sample Water Company, 2026-03-03: $3.01 was paid and $3.00 is applied. Item 1 is the first that differs.',
    expect.stringMatching(/^Connections: x9.100-180: /),
  ]);
});
