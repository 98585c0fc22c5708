import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import Sqlite from 'better-sqlite3';
import { sql } from 'kysely';
import { describe, expect, test } from 'vitest';
import { getOrganisation } from '../../src/lockbox/settings/organisation/index.ts';
import { backUp, backUpIfDue, showBackup } from '../../src/lockbox/top/backups/index.ts';
import { sendNow } from '../../src/lockbox/top/dispatch/index.ts';
import { proveBooks } from '../../src/lockbox/top/maintenance/books.ts';
import { restore } from '../../src/lockbox/top/maintenance/index.ts';
import { openBatch } from '../../src/lockbox/work/batches/index.ts';
import { importFiles } from '../../src/lockbox/work/capture/index.ts';
import { showItem } from '../../src/lockbox/work/keying/index.ts';
import { saveOrganisation } from '../../src/lockbox/work/set-up/index.ts';
import { MIGRATIONS } from '../../src/store/migrate.ts';
import { openStore } from '../../src/store/open.ts';
import { deposited } from '../support/bank.ts';
import { check, MORNING, sampleDesk, services } from '../support/desk.ts';
import { scratchDatabase } from '../support/postgres.ts';
import { faults, opened, realSite } from '../support/real-site.ts';
import { scratchFolder } from '../support/scratch.ts';

describe.each([
  ['SQLite', async () => scratchFolder()],
  ['PostgreSQL', scratchDatabase],
])('on %s', (_engine, emptyPlace) => {
  test('a backup made during work restores whole, and nothing in it leaves again unasked', async () => {
    const site = await sampleDesk({}, await emptyPlace());
    await deposited(site, [check(101, 100)]);
    await site.approve((await site.batchOf([check(102, 200)])).id);
    await sendNow(site.supervisor, {});
    await site.approve((await site.batchOf([check(103, 300)])).id);
    const [{ path }] = await Promise.all([
      backUp(site.system, join(scratchFolder(), 'kept.sqlite')),
      site.batchOf([check(104, 400), check(105, 500)]),
    ]);

    const place = await emptyPlace();
    expect(await restore(path, place, services())).toMatchObject({
      asOf: new Date(MORNING).toISOString(),
      files: 1,
      keyMissing: false,
    });
    await expect(restore(path, place, services())).rejects.toThrow(/already holds/);
    const copy = await opened(place);
    expect(await faults(copy)).toEqual([]);
    expect((await sendNow(copy, {})).left).toEqual([]);
    expect(
      (await copy.db.selectFrom('files').select('state').orderBy('id').execute()).map(({ state }) => state),
    ).toEqual(['sent', 'uncertain']);
    const { itemIds } = await importFiles(copy, {
      batchId: (await openBatch(copy, { accountId: 1, workType: 'mixed' })).id,
      ...check(106, 600),
    });
    expect(itemIds[0]).toBeGreaterThan(1_000_000);
  });

  test('the version 1 data opens whole', async () => {
    const [backup, place] = [join(scratchFolder(), 'version-1.sqlite'), await emptyPlace()];
    writeFileSync(
      backup,
      gunzipSync(readFileSync(new URL('../released/version-1/simulated.sqlite.gz', import.meta.url))),
    );
    const kept = new Sqlite(backup);
    const items = kept.prepare('select id, cents, status, fate from items order by id').all();
    kept.close();
    await restore(backup, place, services());
    const site = await opened(place);
    expect(await faults(site)).toEqual([]);
    expect(items.length).toBeGreaterThan(15);
    expect(await Promise.all(items.map(({ id }) => showItem(site, { id })))).toMatchObject(items);
    expect((await proveBooks(site.db)).returnedCents).toBeGreaterThan(0);
  });
});

test('backups follow the schedule, the oldest go, and a failure is kept to be shown', async () => {
  const time = { now: new Date(MORNING) };
  const site = await realSite({ clock: () => time.now });
  const folder = scratchFolder();
  await saveOrganisation(site, { ...(await getOrganisation(site.db)), backupFolder: folder, backupsKept: 2 });
  for (const hours of [0, 23, 2, 24]) {
    time.now = new Date(time.now.getTime() + hours * 3_600_000);
    await backUpIfDue(site);
  }
  expect(readdirSync(folder)).toEqual(['remitdesk-20260304T160000Z.sqlite', 'remitdesk-20260305T160000Z.sqlite']);
  await expect(backUp(site, join(folder, readdirSync(folder)[0], 'inside-a-file'))).rejects.toThrow();
  expect(await showBackup(site, {})).toMatchObject({ madeAt: '2026-03-05T16:00:00.000Z', problem: expect.any(String) });
});

test('an upgrade takes a backup first, a failed one changes nothing, and the older program then refuses the data', async () => {
  const site = await sampleDesk();
  const { folder } = site.desk;
  const upgrade = async (step) =>
    (await openStore(folder, site.desk.siteKey, { ...MIGRATIONS, '999-later': step })).close();
  const addTable = (db) => sql`create table later (id integer)`.execute(db);
  await expect(upgrade((db) => addTable(db).then(() => Promise.reject(new Error('It went wrong.'))))).rejects.toThrow(
    'It went wrong.',
  );
  await upgrade(addTable);
  await expect(openStore(folder, site.desk.siteKey)).rejects.toThrow('A newer version');
  const backup = join(folder, 'backups', `before-upgrade-from-${Object.keys(MIGRATIONS).at(-1)}.sqlite`);
  expect(await restore(backup, scratchFolder(), services())).toMatchObject({ files: 0 });
});

test('what is not a backup is refused, and leaves nothing behind', async () => {
  const [folder, place] = [scratchFolder(), scratchFolder()];
  writeFileSync(join(folder, 'notes.txt'), 'These are notes, and no backup.');
  await expect(restore(join(folder, 'notes.txt'), place, services())).rejects.toThrow(
    'notes.txt is not a Remitdesk backup',
  );
  const { path } = await backUp((await sampleDesk()).system, join(folder, 'cut.sqlite'));
  writeFileSync(path, readFileSync(path).subarray(0, 100_000));
  await expect(restore(path, place, services())).rejects.toThrow(/cut\.sqlite.* damaged/);
  expect([existsSync(place), readdirSync(place)]).toEqual([true, []]);
});
