// Two sites that send each other files through folders, under a third that sees only transmittals.

import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { sumCents } from '../../src/domain/money/money.ts';
import { listReturns } from '../../src/lockbox/after/returns/index.ts';
import {
  disposeItem,
  finishTask,
  listTasks,
  returnUnpaid,
  savePartnerships,
  showLedger,
  visitControl,
} from '../../src/lockbox/delivery/exchange/index.ts';
import { listFiles, resendFile, sendQueued } from '../../src/lockbox/delivery/outbox/index.ts';
import { collectIncoming } from '../../src/lockbox/delivery/partners/index.ts';
import { searchItems } from '../../src/lockbox/top/archive/index.ts';
import { sendNow } from '../../src/lockbox/top/dispatch/index.ts';
import { showHome } from '../../src/lockbox/top/reports/index.ts';
import { voidItem } from '../../src/lockbox/work/keying/index.ts';
import { saveConnection } from '../../src/lockbox/work/set-up/index.ts';
import { check, sampleDesk } from '../support/desk.ts';
import { scratchFolder } from '../support/scratch.ts';
import { enrol, listening } from '../support/sites.ts';

const [EAST, WEST] = ['990000026', '990000013'];

async function exchange() {
  const [control, east, west, root] = [
    await sampleDesk(),
    await sampleDesk(),
    await sampleDesk({ unattended: false }),
    scratchFolder(),
  ];
  const { url } = await listening(control);
  for (const routing of [EAST, WEST]) mkdirSync(join(root, routing));
  for (const [site, name, originRouting, destinationRouting] of [
    [east, 'East', EAST, WEST],
    [west, 'West', WEST, EAST],
  ]) {
    await enrol(site, control, url, { name, kind: 'peer', routing: originRouting });
    await site.setProfile(1, {
      settings: { originRouting, destinationRouting, encoding: 'ASCII' },
      schedule: { controlled: true, incomingName: '*.x9' },
    });
    const settings = { folder: join(root, destinationRouting), inbox: join(root, originRouting), settleMs: 0 };
    await saveConnection(site.administrator, { id: 1, connection: { transport: 'folder', settings } });
  }
  const allow = (deadline) =>
    savePartnerships(control.administrator, {
      partnerships: [
        { fromId: 1, toId: 2, deadline },
        { fromId: 2, toId: 1, deadline },
      ],
    });
  async function push(site) {
    await sendNow(site.supervisor, {});
    await sendQueued(site.system, { only: (await listFiles(site.supervisor, {})).files.map(({ id }) => id) });
    await visitControl(site.system);
    return (await listFiles(site.supervisor, {})).files[0];
  }
  const pull = (site) => collectIncoming(site.system, new Set()).then(() => visitControl(site.system));
  await east.approve((await east.batchOf([1000, 2000, 4000, 8000].map((cents, at) => check(101 + at, cents)))).id);
  return { control, east, west, allow, push, pull, inbox: join(root, WEST) };
}
const stepsAt = async ({ supervisor }) =>
  (await showLedger(supervisor, {})).transfers.map(({ steps }) => Object.keys(steps).sort().join(' '));

test('a file leaves only within a partnership and its deadline, and all three sites see its four steps', async () => {
  const { control, east, west, allow, push, pull, inbox } = await exchange();
  expect(await push(east)).toMatchObject({ state: 'queued', remark: expect.stringContaining('no partnership') });
  await allow('09:00');
  expect(await push(east)).toMatchObject({
    state: 'queued',
    remark: expect.stringContaining('deadline for 2026-03-03 was 09:00'),
  });
  expect(readdirSync(inbox)).toEqual([]);
  await allow('23:30');
  expect(await push(east)).toMatchObject({ state: 'sent' });
  expect(await stepsAt(west)).toEqual(['delivered in-route']);
  await pull(west);
  for (const site of [control, east, west])
    expect(await stepsAt(site)).toEqual(['delivered in-route pulled validated']);
  expect(await control.db.selectFrom('images').selectAll().execute()).toEqual([]);

  await east.db.updateTable('files').set({ state: 'queued' }).execute();
  expect(await push(east)).toMatchObject({
    state: 'queued',
    remark: expect.stringContaining('not marked as a resend'),
  });
});

test('a marked resend goes, and settles once', async () => {
  const { control, east, west, allow, push, pull, inbox } = await exchange();
  await allow('23:30');
  const file = await push(east);
  rmSync(join(inbox, file.name));
  await resendFile(east.supervisor, { id: file.id, reason: 'West lost it' });
  expect(await push(east)).toMatchObject({ state: 'sent', resendOf: file.id });
  await pull(west);
  expect((await showLedger(control.supervisor, {})).positions.map(({ netCents }) => netCents)).toEqual([
    15_000, -15_000,
  ]);
});

test('a difference between the two ends’ totals is raised, and keeps the file out of settlement', async () => {
  const { control, east, west, allow, push, pull, inbox } = await exchange();
  await allow('23:30');
  const path = join(inbox, (await push(east)).name);
  writeFileSync(path, readFileSync(path, 'latin1').replace('0000008000', '0000007999'), 'latin1');
  await pull(west);
  const difference = 'East sent 4 items for $150.00, and West has 4 for $149.99.';
  for (const { supervisor } of [east, west])
    expect(await showLedger(supervisor, {})).toMatchObject({ transfers: [{ difference }], positions: [] });
  expect((await showHome(control.supervisor, {})).notices).toEqual([expect.stringContaining(difference)]);
  expect((await searchItems(west.supervisor, {})).items).toEqual([]);

  rmSync(path, { force: true });
  await resendFile(east.supervisor, { id: 1, reason: 'It was damaged' });
  await push(east);
  await pull(west);
  expect((await searchItems(west.supervisor, {})).items).toHaveLength(4);
  expect(await showLedger(control.supervisor, {})).toMatchObject({
    transfers: [{ difference: null, earlierDifference: difference }],
    positions: [{ netCents: 15_000 }, { netCents: -15_000 }],
  });
});

test('next-day dispositions become tasks, and settlement nets them', async () => {
  const { control, east, west, allow, push, pull } = await exchange();
  await allow('23:30');
  await push(east);
  await pull(west);
  for (const site of [control, east, west]) site.time.now = new Date('2026-03-04T15:00:00Z');
  await returnUnpaid(west.supervisor, { id: 1, code: 'A' });
  await disposeItem(west.supervisor, { id: 2, kind: 'reversal' });
  await disposeItem(west.supervisor, { id: 3, kind: 'holdover' });
  await push(west);
  await pull(east);
  await visitControl(east.system);

  const tasks = await listTasks(east.supervisor, {});
  expect(tasks.map(({ itemId, kind }) => `${itemId} ${kind}`)).toEqual(['1 return', '2 reversal', '3 holdover']);
  expect((await listReturns(east.supervisor, {})).returns.map(({ itemId, state }) => `${itemId} ${state}`)).toEqual([
    '1 open',
    '2 open',
  ]);
  await finishTask(east.supervisor, tasks[0]);
  expect(await listTasks(east.supervisor, {})).toHaveLength(2);

  // On the 3rd, $150 less the $40 that is held over. On the 4th, that $40 less the $10 return and the $20 reversal.
  const net = async ({ supervisor }) =>
    (await showLedger(supervisor, {})).positions.map(
      ({ date, partner, netCents }) => `${date.slice(-2)} ${partner} ${netCents}`,
    );
  expect(await net(control)).toEqual(['04 East 1000', '04 West -1000', '03 East 11000', '03 West -11000']);
  expect(await net(west)).toEqual(['04 West -1000', '03 West -11000']);
});

const netFor = async ({ supervisor }, name) =>
  sumCents(
    (await showLedger(supervisor, {})).positions
      .filter(({ partner }) => partner === name)
      .map(({ netCents }) => netCents),
  );

test('a check that is reversed cannot be returned too, and settles once', async () => {
  const { control, east, west, allow, push, pull } = await exchange();
  await allow('23:30');
  await push(east);
  await pull(west);
  await disposeItem(west.supervisor, { id: 2, kind: 'reversal' });
  await expect(returnUnpaid(west.supervisor, { id: 2, code: 'A' })).rejects.toThrow();
  await push(west);
  expect(await netFor(control, 'East')).toBe(13_000);
});

test('a check that the receiver voids as a duplicate is not settled', async () => {
  const { control, east, west, allow, push, pull } = await exchange();
  await allow('23:30');
  await west.batchOf([check(101, 1000)]);
  await push(east);
  await pull(west);
  const copy = (await searchItems(west.supervisor, {})).items.find(({ status }) => status === 'held');
  await west.on(voidItem, copy.id, { reason: 'A duplicate' });
  await visitControl(west.system);
  expect(await netFor(control, 'East')).toBe(14_000);
});
