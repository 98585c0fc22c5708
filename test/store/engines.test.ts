import { sql } from 'kysely';
import { expect, test } from 'vitest';
import { searchItems } from '../../src/lockbox/top/archive/index.ts';
import { moveToPostgres } from '../../src/lockbox/top/maintenance/index.ts';
import { openBatch } from '../../src/lockbox/work/batches/index.ts';
import { importFiles } from '../../src/lockbox/work/capture/index.ts';
import { showItem } from '../../src/lockbox/work/keying/index.ts';
import { deposited } from '../support/bank.ts';
import { check, MORNING, sampleDesk, services } from '../support/desk.ts';
import { scratchDatabase } from '../support/postgres.ts';
import { faults, opened } from '../support/real-site.ts';
import { scratchFolder } from '../support/scratch.ts';

test('a site moves to PostgreSQL whole, works on there, and its folder opens no more', async () => {
  const [folder, url] = [scratchFolder(), await scratchDatabase()];
  const site = await sampleDesk({}, folder);
  await deposited(site, [check(101, 100, { payer: 'Zoë Sample' })]);
  await expect(moveToPostgres(folder, url, services())).rejects.toThrow('is in use');
  await site.desk.store.close();
  await moveToPostgres(folder, url, services());
  await expect(opened(folder)).rejects.toThrow('has moved to');

  const moved = await opened(url, { clock: () => new Date(MORNING) });
  expect(await faults(moved)).toEqual([]);
  expect((await searchItems(moved, { payer: 'zoe' })).items).toMatchObject([{ id: 1, cents: 100 }]);
  const { id } = await openBatch(moved, { accountId: 1, workType: 'mixed' });
  await importFiles(moved, { batchId: id, ...check(101, 100) });
  await moved.reader.finished();
  expect([id, (await showItem(moved, { id: 3 })).holds]).toMatchObject([2, [{ code: 'duplicate' }]]);
});

test('two processes on PostgreSQL share the queue and the locks, and a dead one’s job is done again', async () => {
  const url = await scratchDatabase();
  const [one, two] = [await opened(url), await opened(url)];
  await one.db
    .insertInto('jobs')
    .values([1, 2].map((subject) => ({ kind: 'shipment', subject })))
    .execute();
  const done = [];
  const take = ({ store, db }, work) => store.engine.takeJob(db, 'shipment', work);
  const dying = take(one, async () => {
    await take(two, async (subject) => done.push(subject));
    throw new Error('It died.');
  });
  await expect(dying).rejects.toThrow('It died.');
  await expect.poll(() => take(two, async (subject) => done.push(subject))).toBe(true);
  expect(done).toEqual([2, 1]);

  const release = await one.store.engine.tryLock('outbox');
  expect([await one.store.engine.tryLock('outbox'), await two.store.engine.tryLock('outbox')]).toEqual([null, null]);
  await release();
  expect(await two.store.engine.tryLock('outbox')).not.toBeNull();
});

test('a full database gives a clear stop, keeps what it had, and works again when there is room', async () => {
  const site = await sampleDesk();
  await site.batchOf([check(101, 100)]);
  await sql`pragma max_page_count = 1`.execute(site.db);
  const large = {
    front: { name: 'large.tif', bytes: Buffer.concat([check(102, 200).front.bytes, Buffer.alloc(200_000, ' ')]) },
  };
  await expect(site.add(1, [large])).rejects.toThrow('has no room left on its disk');
  await sql`pragma max_page_count = 100000`.execute(site.db);
  expect((await site.add(1, [large])).items.map(({ id }) => id)).toEqual([1, 2]);
  expect(await faults(site.system)).toEqual([]);
});
