// Backups, made while work goes on.

import { readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { messageOf } from '../../../domain/errors.ts';
import { writeBackup } from '../../../store/copy.ts';
import { usualBackupFolder } from '../../../store/open.ts';
import type { Database } from '../../../store/schema.ts';
import {
  ADMINISTRATORS,
  type Context,
  change,
  getStored,
  nothing,
  operation,
  putStored,
  unlessBusy,
} from '../../core/index.ts';
import { getOrganisation } from '../../settings/organisation/index.ts';

const OWN_NAME = /^remitdesk-\d{8}T\d{6}Z\.sqlite$/;
const RETRY_HOURS = 1;

const lastSchema = z.object({
  triedAt: z.string(),
  madeAt: z.string().nullable(),
  path: z.string().nullable(),
  problem: z.string().nullable(),
});
export const lastBackup = async (db: Database) =>
  lastSchema.nullable().parse((await getStored(db, 'lastBackup')) ?? null);

/** To `given`, or else under a dated name in the backup folder, where the oldest are then removed. */
export async function backUp(context: Context, given?: string): Promise<{ path: string }> {
  const { db, store, clock } = context;
  const { backupFolder, backupsKept } = await getOrganisation(db);
  const folder = backupFolder || usualBackupFolder(store.place);
  const now = clock().toISOString();
  const path = given ?? join(folder, `remitdesk-${now.replace(/[-:]|\.\d+/g, '')}.sqlite`);
  try {
    await writeBackup(store.place, path);
  } catch (error) {
    await putStored(db, 'lastBackup', {
      madeAt: null,
      path: null,
      ...(await lastBackup(db)),
      triedAt: now,
      problem: messageOf(error),
    });
    throw error;
  }
  await change(context, 'backup.make', async (inner) => {
    await putStored(inner.db, 'lastBackup', { triedAt: now, madeAt: now, path, problem: null });
    inner.note({ detail: path });
  });
  const old = given
    ? []
    : (await readdir(folder))
        .filter((name) => OWN_NAME.test(name) && join(folder, name) !== path)
        .sort()
        .reverse()
        .slice(backupsKept - 1);
  for (const name of old) await rm(join(folder, name), { force: true });
  return { path };
}

/** Sample data is not worth the disk. */
export async function backUpIfDue(context: Context): Promise<void> {
  const { backupHours, backupFolder, sample } = await getOrganisation(context.db);
  const last = await lastBackup(context.db);
  const waitedHours = Math.abs(context.clock().getTime() - Date.parse(last?.triedAt ?? '1970')) / 3_600_000;
  if (sample || backupHours === 0 || waitedHours < (last?.problem ? RETRY_HOURS : backupHours)) return;
  await unlessBusy(context, 'backup', async () => {
    // A process that was killed in the middle of one has left its part behind.
    const folder = backupFolder || usualBackupFolder(context.store.place);
    for (const name of await readdir(folder).catch(() => []))
      if (name.startsWith('.unfinished-')) await rm(join(folder, name), { recursive: true, force: true });
    await backUp(context);
  });
}

export const backUpNow = operation(ADMINISTRATORS, nothing, (context) => backUp(context));
export const showBackup = operation(ADMINISTRATORS, nothing, ({ db }) => lastBackup(db));
