// Makes the small site that the tests keep for each released version of the data, to prove that later ones open it.

import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { exampleSwift } from '../../src/formats/gateway/index.ts';
import { convertGatewayFile } from '../../src/lockbox/after/gateway/index.ts';
import { writeBackup } from '../../src/store/copy.ts';
import { MIGRATIONS } from '../../src/store/migrate.ts';
import { describedPool } from '../bench/described.ts';
import { atSampleDesk, inScratch } from '../bench/kit.ts';
import { simulate } from './simulation.ts';

export async function writeVersionFolder(): Promise<string> {
  const [time, path] = [
    { now: new Date('2026-03-03T15:00:00Z') },
    `test/released/version-${Object.keys(MIGRATIONS).length}/simulated.sqlite.gz`,
  ];
  await atSampleDesk({ pool: describedPool, clock: () => time.now }, (context) =>
    inScratch(async (folder) => {
      await simulate(context, time, folder, 3, 6);
      await convertGatewayFile(context, { file: { name: 'sample.swift', bytes: exampleSwift('2026-03-10') } });
      await context.db.updateTable('profiles').set({ connection: null }).execute();
      await writeBackup(context.folder, join(folder, 'kept'));
      mkdirSync(dirname(path), { recursive: true });
      // It must never be made again once its version is released.
      writeFileSync(path, gzipSync(readFileSync(join(folder, 'kept')), { level: 9 }), { flag: 'wx' });
    }),
  );
  return path;
}
