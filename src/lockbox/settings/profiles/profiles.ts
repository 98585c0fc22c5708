// Bank profiles: how a partner wants its files, its limits on image quality, its hours, and the way to reach it.

import { z } from 'zod';
import { isSampleRouting } from '../../../domain/micr/routing.ts';
import { type QualityLimits, qualityLimitsSchema } from '../../../domain/reading/quality.ts';
import { type Originator, originatorSchema } from '../../../formats/nacha/index.ts';
import { type BankProfile, bankProfileSchema } from '../../../formats/x9/index.ts';
import { fromJson, toJson } from '../../../store/json.ts';
import type { Database } from '../../../store/schema.ts';
import {
  ADMINISTRATORS,
  action,
  differences,
  filled,
  found,
  id,
  nothing,
  operation,
  Refusal,
  requireFreeName,
} from '../../core/index.ts';
import { getOrganisation } from '../organisation/index.ts';
import { type Schedule, scheduleSchema } from './schedule.ts';

export interface Profile {
  id: number;
  name: string;
  settings: BankProfile;
  quality: QualityLimits;
  schedule: Schedule;
  /** Null if the partner takes no ACH files from us. */
  ach: Originator | null;
  connected: boolean;
  dispatchedAt: string;
}

/** Checking a profile is slow, and one is needed for every item. The text is the key, so a change is never missed. */
const parsed = new Map<string, Pick<Profile, 'settings' | 'quality' | 'schedule' | 'ach'>>();

export async function allProfiles(db: Database): Promise<Profile[]> {
  const rows = await db.selectFrom('profiles').selectAll().orderBy('id').execute();
  return rows.map(({ id, name, settings, quality, schedule, ach, connection, dispatchedAt }) => {
    const key = [settings, quality, schedule, ach].join();
    const parts = parsed.get(key) ?? {
      settings: bankProfileSchema.parse(fromJson(settings)),
      quality: qualityLimitsSchema.parse(fromJson(quality)),
      schedule: scheduleSchema.parse(fromJson(schedule)),
      ach: originatorSchema.nullable().parse(fromJson(ach)),
    };
    parsed.set(key, parts);
    return { id, name, dispatchedAt, connected: connection !== null, ...parts };
  });
}

export const getProfile = async (db: Database, profileId: number): Promise<Profile> =>
  found(
    (await allProfiles(db)).find((profile) => profile.id === profileId),
    'bank profile',
  );

export const listProfiles = operation(ADMINISTRATORS, nothing, ({ db }) => allProfiles(db));

const profileSchema = z.object({
  id: id.optional(),
  name: filled(60).meta({ title: 'Name' }),
  settings: bankProfileSchema,
  quality: qualityLimitsSchema.prefault({}),
  schedule: scheduleSchema.prefault({}),
  ach: originatorSchema.nullable().default(null),
});

export const saveProfile = action(
  'profile.save',
  ADMINISTRATORS,
  profileSchema,
  async ({ db, note, clock }, profile) => {
    const { name, settings, quality, schedule, ach } = profile;
    // An ACH file has no test flag, so a sample one can only be addressed to a bank that does not exist.
    const live = settings.mode !== 'test' || (ach !== null && !isSampleRouting(ach.destinationRouting));
    if (live && (await getOrganisation(db)).sample) throw new Refusal('Sample data can only make test files.');
    if (schedule.dataFirst && settings.edits === 'fed')
      throw new Refusal('The Federal Reserve takes no cash letter without its images.');
    await requireFreeName(db, 'profiles', profile);
    const before = profile.id ? await getProfile(db, profile.id) : null;
    const flat = (each: Pick<Profile, 'settings' | 'quality' | 'schedule' | 'ach'>) => ({
      ...each.settings,
      ...each.quality,
      ...each.schedule,
      ach: each.ach && { ...each.ach, offsetAccount: each.ach.offsetAccount.slice(-4) },
    });
    note({ detail: `${name}: ${differences(before && flat(before), flat(profile))}` });
    const values = {
      name,
      settings: toJson<unknown>(settings),
      quality: toJson<unknown>(quality),
      schedule: toJson<unknown>(schedule),
      ach: ach && toJson<unknown>(ach),
      dispatchedAt: clock().toISOString(),
    };
    const saving = before
      ? db.updateTable('profiles').set(values).where('id', '=', before.id).returning('id')
      : db.insertInto('profiles').values(values).returning('id');
    return saving.executeTakeFirstOrThrow();
  },
);
