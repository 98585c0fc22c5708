// A real server dispatches many checks and posts them, while this process plays an operator and a supervisor's screens.

import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { setTimeout as pause } from 'node:timers/promises';
import { sql } from 'kysely';
import { sumCents } from '../../src/domain/money/money.ts';
import { asSystem } from '../../src/lockbox/core/index.ts';
import { saveCustomer } from '../../src/lockbox/settings/accounts/index.ts';
import { closeDesk, openDesk } from '../../src/lockbox/top/desk/index.ts';
import type { DispatchReport } from '../../src/lockbox/top/dispatch/dispatch.ts';
import { ensureSampleSetUp } from '../../src/lockbox/top/first-run/index.ts';
import { hostServices } from '../../src/main/services.ts';
import { BUILT_CLI } from '../prove/kills.ts';
import { addCopies, addModelItem } from './bulk.ts';
import { describedPool } from './described.ts';
import { inScratch, REPORT_PEAK, type Scan, sampleScans, timeMs } from './kit.ts';

const ALLOWED_MS = 100;
const PAUSE_MS = 20;

type Call = <Output>(route: string, input?: object) => Promise<Output>;

/** Batch 1 stays open, for keying. The others are approved, and each check has a sample scan's images. */
async function fill(folder: string, count: number, { front, back }: Scan): Promise<void> {
  const desk = await openDesk(folder, hostServices({ pool: describedPool }));
  await ensureSampleSetUp(desk);
  const context = asSystem(desk, 'bench');
  await saveCustomer(context, { id: 1, name: 'Sample Water Company', posting: { format: 'xml' } });
  await addModelItem(context);
  await addCopies(context, 0, count, 'ready');
  for (const [side, tiff] of Object.entries({ front, back }))
    await sql`insert into images (itemId, side, tiff) select id, ${side}, ${tiff} from items where id > 1`.execute(
      desk.db,
    );
  await closeDesk(desk);
}

async function signIn(url: string, role: string): Promise<Call> {
  const post = (route: string, input: object, cookie = '') =>
    fetch(`${url}/api/${route}`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', cookie },
      body: JSON.stringify(input),
    });
  const [cookie] = ((await post('session.sample', { role })).headers.get('set-cookie') ?? '').split(';');
  return async <Output>(route: string, input = {}) => {
    const response = await post(route, input, cookie);
    assert.ok(response.ok, `${route}: ${response.ok || (await response.text())}`);
    return (await response.json()) as Output;
  };
}

/** Times each request in turn, over and over, until the work is done. */
async function timesDuring(work: Promise<unknown>, requests: (() => Promise<unknown>)[]): Promise<number[]> {
  const times: number[] = [];
  let isDone = false;
  const ended = work.finally(() => {
    isDone = true;
  });
  while (!isDone) {
    times.push(await timeMs(requests[times.length % requests.length]));
    await pause(PAUSE_MS);
  }
  await ended;
  return times.sort((one, other) => one - other);
}

function describe(times: number[]): string {
  const at = (share: number) => times[Math.ceil(times.length * share) - 1];
  return `${times.length} requests, median ${at(0.5).toFixed(0)} ms, 99th percentile ${at(0.99).toFixed(0)} ms (${(at(0.99) / ALLOWED_MS).toFixed(2)} of ${ALLOWED_MS}), worst ${at(1).toFixed(0)} ms`;
}

/** Gives the server's peak memory. */
async function measure(folder: string, count: number): Promise<number> {
  const server = spawn(process.execPath, [
    '--import',
    REPORT_PEAK,
    BUILT_CLI,
    'serve',
    '--data',
    folder,
    '--port',
    '0',
    '--json',
  ]);
  const said = text(server.stderr);
  const { url } = JSON.parse(String(await once(server.stdout, 'data')));
  const operator = await signIn(url, 'operator');
  const supervisor = await signIn(url, 'supervisor');
  let version = 0;
  const key = () => operator('items.key', { id: 1, version: version++, customerAccount: String(version) });
  const screens = ['home.show', 'batches.list', 'queues.list', 'files.list'].map((route) => () => supervisor(route));
  screens.push(
    () => operator('batches.show', { id: 1 }),
    () => operator('items.show', { id: 1 }),
  );
  for (const request of [key, ...screens]) await request();

  const start = performance.now();
  const work = (async () => {
    const { left } = await supervisor<DispatchReport>('dispatch.send');
    assert.equal(sumCents(left.map((file) => file.count)), count);
    for (let posted = 0; posted < count; )
      posted += (await supervisor<{ count: number }>('postings.make', { customerId: 1 })).count;
  })();
  const [shown, keyed] = await Promise.all([timesDuring(work, screens), timesDuring(work, [key])]);
  const seconds = (performance.now() - start) / 1000;
  server.kill('SIGTERM');
  const peakMb = Math.max(
    ...[...(await said).matchAll(/peak (\d+)/g)].map(([, kilobytes]) => Number(kilobytes) / 1024),
  );
  console.log(
    `${count} checks in ${seconds.toFixed(0)} s, peak ${peakMb.toFixed(0)} MB\n  Screens: ${describe(shown)}\n  Keying: ${describe(keyed)}`,
  );
  return peakMb;
}

export async function run(): Promise<void> {
  const [scan] = await sampleScans(1);
  const peaks: number[] = [];
  for (const count of [10_000, 100_000]) {
    await inScratch(async (folder) => {
      await fill(folder, count, scan);
      peaks.push(await measure(folder, count));
    });
  }
  console.log(`Memory at 100,000 is ${(peaks[1] / peaks[0]).toFixed(2)} times that at 10,000`);
}
