// What the benchmarks share.

import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { tasks } from '../../src/capture/tasks.ts';
import { asSystem, type Context, type Services } from '../../src/lockbox/core/index.ts';
import { closeDesk, openDesk } from '../../src/lockbox/top/desk/index.ts';
import { ensureSampleSetUp } from '../../src/lockbox/top/first-run/index.ts';
import { hostServices } from '../../src/main/services.ts';
import { sampleDocuments } from '../../src/print/sample-payments.ts';

export async function timeMs(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export async function inScratch<Result>(work: (folder: string) => Promise<Result>): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), 'remitdesk-bench-'));
  return work(folder).finally(() => rmSync(folder, { recursive: true, force: true }));
}

export function atSampleDesk<Result>(
  changes: Partial<Services>,
  work: (context: Context) => Promise<Result>,
): Promise<Result> {
  return inScratch(async (folder) => {
    const services = hostServices(changes);
    const desk = await openDesk(folder, services);
    await ensureSampleSetUp(desk);
    return work(asSystem(desk, 'bench')).finally(() => closeDesk(desk).then(() => services.pool.close()));
  });
}

export interface Scan {
  front: Uint8Array;
  back: Uint8Array;
}

/** Sample checks as a check scanner gives them: 200 dpi, Group 4. */
export async function sampleScans(count: number): Promise<Scan[]> {
  const scans: Scan[] = [];
  for (const { draw } of sampleDocuments(1, { checksOnly: true })) {
    if (scans.length === count) break;
    const [front, back] = Object.values(await draw()).map((bytes) => ({ name: 'sample', bytes, page: 0 }));
    const captured = await tasks.readDocument({ front, back, templates: [] });
    scans.push({ front: captured.front.tiff, back: captured.back?.tiff ?? new Uint8Array() });
  }
  return scans;
}

export const REPORT_PEAK =
  'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';
