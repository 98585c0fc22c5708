// The peak memory of `deposit`, at 1,000 and at 10,000 scans. Each has its own bytes and name, and is stored and read.

import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inScratch, REPORT_PEAK, sampleScans } from './kit.ts';

export async function run(): Promise<void> {
  const scans = await sampleScans(100);
  for (const count of [1000, 10_000]) {
    await inScratch(async (folder) => {
      mkdirSync(join(folder, 'scans'));
      for (let at = 0; at < count; at++) {
        for (const [side, bytes] of Object.entries(scans[at % scans.length]))
          writeFileSync(join(folder, 'scans', `${at}-${side}.tif`), Buffer.concat([bytes, Buffer.from(String(at))]));
      }
      const args = [
        'deposit',
        join(folder, 'scans'),
        '--data',
        join(folder, 'data'),
        '--out',
        join(folder, 'out'),
        '--profile',
        'fed',
        '--demo',
        '--json',
      ];
      const start = performance.now();
      const { stdout, stderr } = spawnSync(process.execPath, ['--import', REPORT_PEAK, 'bin/remitdesk.js', ...args], {
        encoding: 'utf8',
        maxBuffer: 2 ** 28,
      });
      const [{ sent, held }, seconds] = [JSON.parse(stdout), (performance.now() - start) / 1000];
      const peakMb = Math.max(...[...stderr.matchAll(/peak (\d+)/g)].map(([, kilobytes]) => Number(kilobytes) / 1024));
      console.log(
        `${count} documents: peak ${peakMb.toFixed(0)} MB, ${seconds.toFixed(0)} s; ${sent.count} sent, ${held.length} held, most as duplicates`,
      );
    });
  }
}
