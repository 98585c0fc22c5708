// What holds a document because of the paper or its images, whatever is written on it.

import { judgeQuality, type QualityLimits } from '../../domain/reading/quality.ts';
import { type DocumentKind, isPayment, KIND_NAMES } from '../../domain/reading/reading.ts';
import type { WorkType } from '../../domain/workflow/batches.ts';
import type { Hold } from '../../domain/workflow/holds.ts';
import { isTender } from '../../domain/workflow/items.ts';
import type { Item } from './item.ts';

const RESCAN = 'Rescan it, or void it.';
const AWAITED = {
  missing: { message: 'Its images have not come from the partner yet.', advice: 'It goes on by itself when they do.' },
  bad: { message: 'The partner’s images of it are damaged.', advice: 'Ask the partner for them again, or void it.' },
};

function kindHold(kind: DocumentKind, workType: WorkType): Hold[] {
  const unexpected = workType === 'checks-only' ? kind === 'coupon' : workType === 'coupons-only' && isTender(kind);
  const message = [
    kind === 'other' && 'This is not a check or a coupon.',
    kind === 'back' && 'This is a back, with no front.',
    unexpected && `This is a ${KIND_NAMES[kind].toLowerCase()}, in a batch of ${workType.replace('-', ' ')}.`,
  ].find((each) => each !== false);
  return message
    ? [{ code: 'kind', message, advice: 'Void it, change its kind, or keep it as it is.', overriddenBy: 'operator' }]
    : [];
}

export function paperHolds(
  { source, reading, keyed }: Item,
  kind: DocumentKind | null,
  workType: WorkType,
  limits: QualityLimits,
): Hold[] {
  const advice = 'Check the paper against the image.';
  const warnings = (source.warnings ?? []).map(
    (message): Hold => ({ code: 'scanner', message, advice, overriddenBy: 'operator' }),
  );
  if (!reading || !kind)
    return [{ code: 'image', message: source.failure ?? 'The image has not been read.', advice: RESCAN }];

  if (source.received?.images) return [{ code: 'image', ...AWAITED[source.received.images] }];
  if (keyed.paper) return [...kindHold(kind, workType), ...warnings];
  const noBack =
    isPayment(kind) &&
    (reading.twoFronts ? 'The back image shows a front.' : !reading.back && 'The back of the check is missing.');
  const quality = judgeQuality(reading, limits, kind)
    .filter(
      ({ test }) =>
        test !== 'unreadableMicr' || (keyed.micr === undefined && !source.magnetic?.good && !source.received),
    )
    .map(({ message, advice }): Hold => ({ code: 'quality', message, advice, overriddenBy: 'supervisor' }));
  return [
    ...(noBack ? [{ code: 'image', message: noBack, advice: 'Rescan both sides.' } as const] : []),
    ...kindHold(kind, workType),
    ...quality,
    ...warnings,
  ];
}
