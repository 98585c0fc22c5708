// The branch's calls on the centre, and the loss of either site's disk.

import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { takeShipments, visitCentre } from '../../../src/lockbox/delivery/branches/index.ts';
import { getLink } from '../../../src/lockbox/delivery/sites/index.ts';
import { backUp } from '../../../src/lockbox/top/backups/index.ts';
import { closeDesk, openDesk } from '../../../src/lockbox/top/desk/index.ts';
import { restore } from '../../../src/lockbox/top/maintenance/index.ts';
import { chance, type PlayedSite, paymentOf, programAt, type Step, type World } from './world.ts';

export const callCentre: Step = async ({ centre, branch }) => {
  await visitCentre(programAt(branch));
  await takeShipments(programAt(centre));
  assert.equal((await getLink(branch.desk.db, 'centre'))?.problem, null);
  return true;
};

async function makeBackup(world: World, site: PlayedSite): Promise<void> {
  const { path } = await backUp(programAt(site), join(world.folder, `${site.name}.backup`));
  site.backup = { path, taken: new Set(world.taken) };
}

async function loseDisk(world: World, site: PlayedSite, backup: NonNullable<PlayedSite['backup']>): Promise<void> {
  const { folder } = site.desk;
  await closeDesk(site.desk);
  rmSync(folder, { recursive: true });
  await restore(backup.path, folder, world.services);
  rmSync(backup.path);
  // The server has this very object.
  Object.assign(site.desk, await openDesk(folder, world.services));
  Object.assign(site, { backup: null, looking: null, approvals: new Map() });
  if (site !== world.centre) return;
  world.approvedFor.clear();
  for (const serial of world.taken) if (!backup.taken.has(serial)) paymentOf(world, { serial }).forgotten = true;
}

/** Makes a backup, or else goes back to the one that was made. Says whether it went back. */
export const backUpOrRestore: Step = async (world) => {
  const site = chance(world, 0.5) ? world.centre : world.branch;
  const { backup } = site;
  await (backup ? loseDisk(world, site, backup) : makeBackup(world, site));
  return backup !== null;
};
