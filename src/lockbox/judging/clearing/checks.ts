// An item as a cash letter carries it.

import { parseMicr } from '../../../domain/micr/micr.ts';
import { judgeQuality, QUALITY_TESTS, type Side } from '../../../domain/reading/quality.ts';
import type { History } from '../../../domain/workflow/endorsement.ts';
import type { Check, ImageQuality } from '../../../formats/x9/index.ts';
import { type ExchangeImages, type Item, micrOf } from '../../records/items/index.ts';
import type { Profile } from '../../settings/profiles/index.ts';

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
export function checkOf(
  profile: Profile,
  item: Item,
  images: ExchangeImages,
  again: { history?: History; line?: string; sequence?: number } = {},
): Check {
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
    front: images.front ?? new Uint8Array(),
    back: (profile.settings.printEndorsement && images.endorsed) || (images.back ?? new Uint8Array()),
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
