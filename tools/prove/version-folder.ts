// Makes the small site that the tests keep for each released version of the data, to prove that later ones open it.

import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { exampleSwift } from '../../src/formats/gateway/index.ts';
import { convertGatewayFile } from '../../src/lockbox/after/gateway/index.ts';
import { writeBackup } from '../../src/store/copy.ts';
import { MIGRATIONS } from '../../src/store/migrate.ts';
import { inScratch } from '../bench/kit.ts';
import { playDays } from './days/simulation.ts';
import { inWorld, programAt } from './days/world.ts';

export async function writeVersionFolder(): Promise<string> {
  const path = `test/released/version-${Object.keys(MIGRATIONS).length}/simulated.sqlite.gz`;
  await inScratch((folder) =>
    inWorld(folder, 3, async (world) => {
      await playDays(world, 15);
      const context = programAt(world.centre);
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
