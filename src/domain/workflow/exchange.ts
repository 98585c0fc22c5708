// The words of work between sites.

import type { IsoDate } from '../calendar.ts';
import type { Cents } from '../money/money.ts';

export const SITE_KINDS = { branch: 'Branch', peer: 'Exchange partner' } as const;
export type SiteKind = keyof typeof SITE_KINDS;

/** What the central site says has become of a branch's item. */
export const OUTCOMES = {
  received: 'Received',
  held: 'Held at the central site',
  cleared: 'Cleared',
  refused: 'Refused',
  returned: 'Returned',
  'charged-back': 'Charged back',
  'written-off': 'Written off',
} as const;

export interface Outcome {
  state: keyof typeof OUTCOMES;
  detail: string;
  /** Its sequence number at the central site. */
  centreItem: number;
}

/** The steps of a file between two sites, in order. */
export const TRANSFER_STEPS = {
  'in-route': 'In route',
  delivered: 'Delivered',
  pulled: 'Pulled',
  validated: 'Validated',
} as const;
export type TransferStep = keyof typeof TRANSFER_STEPS;

/** What a controlling site is told of a file that it never sees. Each end works it out from the file's own bytes. */
export interface Transmittal {
  /** The file header's origin, destination, creation date and time, and ID modifier. */
  key: string;
  from: string;
  to: string;
  businessDate: IsoDate;
  returns: boolean;
  /** Its money came in an earlier file. */
  imagesOnly: boolean;
  resend: boolean;
  count: number;
  cents: Cents;
  sha256: string;
}

/** What a paying site says of an item the next day. */
export const DISPOSITIONS = { return: 'Return', reversal: 'Reversal', holdover: 'Holdover' } as const;
export type Disposition = keyof typeof DISPOSITIONS;

export const IMAGE_FAULTS = {
  missing: 'Missing: data with no images',
  free: 'Free: images with no data',
  duplicate: 'Duplicate: dropped',
  bad: 'Bad: damaged, one-sided or another check’s',
};

/** How far back the settlement report goes. */
export const SETTLEMENT_DAYS = 31;
