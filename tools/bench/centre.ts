// Fifty branches send to two `serve` processes on PostgreSQL, and one is killed half way. The branches are played by this
// process, with the product's own packing and sending.

import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { setTimeout as pause } from 'node:timers/promises';
import { type CapturedDocument, readDocument } from '../../src/capture/document.ts';
import { sumCents } from '../../src/domain/money/money.ts';
import { asSystem, type Context, verifyTrail } from '../../src/lockbox/core/index.ts';
import { packShipment } from '../../src/lockbox/delivery/branches/shipment.ts';
import { deliverShipment } from '../../src/lockbox/delivery/branches/shipping.ts';
import { type Ask, enrolSite, saveSite } from '../../src/lockbox/delivery/sites/index.ts';
import { closeDesk, openDesk } from '../../src/lockbox/top/desk/index.ts';
import { dispatch } from '../../src/lockbox/top/dispatch/index.ts';
import { ensureSampleSetUp } from '../../src/lockbox/top/first-run/index.ts';
import { hostServices } from '../../src/main/services.ts';
import { callSite, SiteFault } from '../../src/transport/site-client.ts';
import { BUILT_CLI } from '../prove/kills.ts';
import { administer, startPostgres } from '../setup/postgres.ts';
import { sampleScans, timeMs } from './kit.ts';

const [BRANCHES, BATCH_ITEMS] = [50, 100];
const centsOf = (number: number): number => 100 + ((number * 7919) % 99_900);

/** Every item has the images and the reading of one real scan, under a line and an amount of its own. */
function batchOf(
  { reading, front, back }: CapturedDocument,
  branch: number,
  batch: number,
  perBranch: number,
): Uint8Array {
  const items = Array.from({ length: BATCH_ITEMS }, (_, at) => {
    const sequence = batch * BATCH_ITEMS + at + 1;
    const number = branch * perBranch + sequence;
    const text = `#990000013# ${5_550_000_000 + Math.floor(number / 12)}/ ${1000 + (number % 12)}`;
    const micr = reading.micr && { ...reading.micr, text, confidences: [...text].map(() => 1) };
    const sides = { front: front.tiff, back: back?.tiff, likeness: front.likeness };
    return {
      sequence,
      transaction: sequence,
      touched: 0 as const,
      reading: { ...reading, micr },
      keyed: { cents: centsOf(number) },
      ...sides,
    };
  });
  const heading = {
    batch: batch + 1,
    accountId: 1,
    businessDate: '2026-03-03',
    lockbox: '',
    workType: 'checks-only',
    channel: 'mail',
    approvedBy: 'bench',
  } as const;
  return packShipment({
    ...heading,
    count: items.length,
    cents: sumCents(items.map(({ keyed }) => keyed.cents)),
    items,
  });
}

async function startNode(url: string) {
  const child = spawn(process.execPath, [BUILT_CLI, 'serve', '--data', url, '--port', '0', '--json'], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  return { child, url: JSON.parse(String((await once(child.stdout, 'data'))[0])).url as string };
}

async function load(context: Context, scan: CapturedDocument, total: number): Promise<void> {
  const { db, store } = context;
  const nodes = [await startNode(store.place), await startNode(store.place)];
  const tokens: string[] = [];
  for (let branch = 0; branch < BRANCHES; branch++) {
    const { code } = await saveSite(context, { name: `Branch ${branch}`, accountIds: [1] });
    tokens.push((await enrolSite(context, { code, sample: true })).token);
  }
  const taken = async () =>
    BATCH_ITEMS * (await db.selectFrom('shipments').select('id').where('state', '=', 'taken').execute()).length;
  let retries = 0;

  async function send(token: string, branch: number): Promise<void> {
    let node = branch % nodes.length;
    const ask: Ask = async (route, input, answer, bytes) =>
      answer.parse(await callSite({ url: nodes[node].url, token }, route, input, { bytes }));
    for (let batch = 0; batch < total / BRANCHES / BATCH_ITEMS; batch++) {
      const bytes = batchOf(scan, branch, batch, total / BRANCHES);
      const key = createHash('sha256').update(bytes).digest('hex');
      for (let state = ''; state !== 'taken'; await pause(state === 'taken' ? 0 : 2000)) {
        try {
          ({ state } = await deliverShipment(ask, key, () => [bytes]));
          assert.notEqual(state, 'refused');
        } catch (error) {
          if (!(error instanceof SiteFault)) throw error;
          [node, retries] = [(node + 1) % nodes.length, retries + 1];
        }
      }
    }
  }
  async function killOne(): Promise<void> {
    while ((await taken()) < total / 2) await pause(300);
    nodes[1].child.kill('SIGKILL');
  }
  try {
    const ms = await timeMs(() => Promise.all([...tokens.map(send), killOne()]));
    const found = await db
      .selectFrom('items')
      .innerJoin('itemNumbers', 'itemId', 'items.id')
      .select(({ fn }) => [fn.countAll<number>().as('count'), fn.sum<number>('cents').as('cents')])
      .where('status', '=', 'ready')
      .executeTakeFirstOrThrow();
    const distinct = await db.selectFrom('itemNumbers').select(['sender', 'number']).distinct().execute();
    assert.deepEqual(
      [found.count, distinct.length, found.cents],
      [total, total, sumCents(Array.from({ length: total }, (_, at) => centsOf(at + 1)))],
    );
    assert.equal((await verifyTrail(db)).problem, null);
    console.log(
      `${total} items: ${Math.round((1000 * total) / ms)} a second, none lost or doubled; ${retries} calls went to the dead node and were made again`,
    );
  } finally {
    for (const { child } of nodes) child.kill('SIGKILL');
  }
}

export async function run(): Promise<void> {
  const [{ front, back }] = await sampleScans(1);
  const scan = await readDocument({
    front: { name: '', bytes: front, page: 0 },
    back: { name: '', bytes: back, page: 0 },
    templates: [],
  });
  console.log(`Each item has ${Math.round((front.length + back.length) / 1000)} KB of images.`);
  const postgres = await startPostgres({ durable: true });
  try {
    for (const total of (process.env.ITEMS ?? '10000 100000').split(' ').map(Number)) {
      await administer(postgres.url, `create database load_${total}`);
      const desk = await openDesk(`${postgres.url}/load_${total}`, hostServices());
      const context = asSystem(desk, 'bench');
      await ensureSampleSetUp(desk);
      await load(context, scan, total);
      if (total <= 10_000)
        console.log(
          `Clearing them into cash letters: ${Math.round((1000 * total) / (await timeMs(() => dispatch(context, {}))))} a second`,
        );
      await closeDesk(desk);
    }
  } finally {
    await postgres.stop();
  }
}
