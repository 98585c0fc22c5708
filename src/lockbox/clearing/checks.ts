// An item as a cash letter carries it.
import { drawnToExchangeTiff } from '../../capture/image/encode.ts';
import type { IsoDate } from '../../domain/calendar.ts';
import { parseMicr } from '../../domain/micr/micr.ts';
import { judgeQuality, QUALITY_TESTS, type Side } from '../../domain/reading/quality.ts';
import type { History } from '../../domain/workflow/endorsement.ts';
import { type Check, endorsementLines, type ImageQuality } from '../../formats/x9/index.ts';
import { stampBack } from '../../print/endorsement.ts';
import type { Database } from '../../store/schema.ts';
import type { Item } from '../review/item.ts';
import { micrOf } from '../review/values.ts';
import type { Profile } from '../set-up/profiles.ts';

/** A test that failed can only have got this far by a supervisor's override. */
function qualityOf({ reading, kind }: Item, { quality }: Profile, side: Side): ImageQuality {
  const failed = reading && kind ? judgeQuality(reading, quality, kind).filter((failure) => failure.side === side) : [];
  const tests = QUALITY_TESTS.filter((test) => test !== 'unreadableMicr').map((test) => [
    test,
    failed.some((failure) => failure.test === test) ? 'fail' : 'pass',
  ]);
  return { tests: Object.fromEntries(tests), overridden: failed.length > 0 };
}

/** `again` is what a check that is presented again has gathered. */
export async function checkOf(
  db: Database,
  profile: Profile,
  item: Item,
  again: { history?: History; line?: string; sequence?: number } = {},
): Promise<Check> {
  const images = await db
    .selectFrom('images')
    .select(['side', 'tiff', 'endorsed'])
    .where('itemId', '=', item.id)
    .execute();
  const [front, back] = ['front', 'back'].map((side) => images.find((image) => image.side === side));
  const { received } = item.source;
  const line = again.line ?? micrOf(item).text;
  const { auxOnUs, epc, routing, onUs } = parseMicr(line);
  const captured = received?.line || item.source.magnetic?.text || item.reading?.micr?.text;
  const repaired =
    (item.keyed.micr ?? again.line ?? received) !== undefined &&
    captured?.replaceAll(' ', '') !== line.replaceAll(' ', '');
  return {
    auxOnUs,
    epc,
    routing: routing ?? '',
    onUs,
    cents: item.cents ?? 0,
    sequence: again.sequence ?? item.id,
    front: front?.tiff ?? new Uint8Array(),
    back: (profile.settings.printEndorsement && back?.endorsed) || (back?.tiff ?? new Uint8Array()),
    repaired,
    magnetic: received ? undefined : Boolean(item.source.magnetic?.text),
    collecting: received !== undefined,
    endorsements: (again.history ?? received)?.endorsements,
    reasonList: (again.history ?? received)?.reasonList,
    capturedMicr: captured,
    correctedMicr: repaired ? line : undefined,
    quality: { front: qualityOf(item, profile, 'front'), back: qualityOf(item, profile, 'back') },
  };
}

/** Keeps a copy of the back with our endorsement on it. It is slow, so it is done before the file's transaction. */
export async function printEndorsement(
  db: Database,
  { settings }: Profile,
  itemId: number,
  facts: { depositorName: string; account: string; businessDate: IsoDate },
): Promise<void> {
  const back = await db
    .selectFrom('images')
    .select('tiff')
    .where('itemId', '=', itemId)
    .where('side', '=', 'back')
    .executeTakeFirst();
  if (!back) return;
  const endorsed = await drawnToExchangeTiff(
    await stampBack(back.tiff, endorsementLines(settings, { ...facts, sequence: itemId })),
  );
  await db.updateTable('images').set({ endorsed }).where('itemId', '=', itemId).where('side', '=', 'back').execute();
}
