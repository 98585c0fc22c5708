// A feeder at 200 documents a minute, with recognition running behind it. It waits if we take a whole beat to store a sheet.

import { setTimeout as pause } from 'node:timers/promises';
import { saveScanner } from '../../src/lockbox/settings/scanners/index.ts';
import { openBatch } from '../../src/lockbox/work/batches/index.ts';
import { startScan } from '../../src/lockbox/work/capture/index.ts';
import { atSampleDesk, sampleScans, timeMs } from './kit.ts';

const [SHEETS, BEAT_MS] = [150, 300];

export async function run(): Promise<void> {
  const scans = await sampleScans(10);
  const heldMs: number[] = [];
  async function* samples() {
    const start = performance.now();
    for (let sheet = 0; ; sheet++) {
      await pause(Math.max(0, start + sheet * BEAT_MS - performance.now()));
      const given = performance.now();
      yield { ...scans[sheet % scans.length], micr: null };
      heldMs.push(performance.now() - given);
    }
  }
  await atSampleDesk({ samples }, async (context) => {
    await saveScanner(context, { id: 1, name: 'Feeder', setUp: { driver: 'demo', settings: { sheets: SHEETS } } });
    const { id } = await openBatch(context, { accountId: 1, workType: 'checks-only' });
    await startScan(context, { batchId: id, scannerId: 1 });
    await context.scans.get(id)?.ended;
    const behindMs = await timeMs(() => context.reader.finished());
    const sorted = heldMs.sort((a, b) => a - b).map((ms) => `${((100 * ms) / BEAT_MS).toFixed(0)}%`);
    console.log(
      `${SHEETS} sheets: storing one takes ${sorted[sorted.length >> 1]} of a beat at the median and ${sorted.at(-1)} at worst`,
    );
    console.log(
      `The feeder waited ${heldMs.filter((ms) => ms > BEAT_MS).length} times. Reading ended ${behindMs.toFixed(0)} ms after it.`,
    );
  });
}
