// The ways that a check clears, and the files that carry it.

import type { ConversionClass } from '../conversion/limits.ts';
import type { History } from './endorsement.ts';

/** How a check clears, and why not in a cheaper way. */
export type Clearing = { profileId: number; reasons: string[] } & (
  | {
      method: 'ach';
      entryClass: ConversionClass;
      routing: string;
      account: string;
      serial: string;
      accountType: 'checking' | 'savings';
      /** The payer, whom only RCK names. */
      name?: string;
      /** It is presented again after a return for funds. */
      retry?: boolean;
      /** The numbers that the rules gave, when a learned correction has replaced them. */
      corrected?: { routing: string; account: string };
    }
  | {
      method: 'image';
      /** The account to credit, if it is not the batch's. */
      creditAccount?: string;
      /** For a check that is presented again: its endorsements so far, and its line if that was repaired. */
      history?: History;
      line?: string;
      /** A new number, since a receiver would take the old one for a second copy of the first presentment. */
      sequence?: number;
    }
  | { method: 'paper' }
  | { method: 'on-us' }
  | { method: 'centre' }
);

/** A file carries checks in one of those ways, or returns, or the images of checks whose data went first. */
export type FileKind = Clearing['method'] | 'return' | 'images';

export const isCashLetter = (kind: FileKind): boolean => kind === 'image' || kind === 'images' || kind === 'return';

export const METHOD_NAMES: Record<FileKind, string> = {
  ach: 'ACH debit',
  image: 'Image',
  paper: 'Paper',
  'on-us': 'Paid here',
  centre: 'Central site',
  return: 'Returns',
  images: 'Images for an earlier file',
};

export const FILE_STATES = {
  queued: 'Queued',
  committing: 'Being handed over',
  uncertain: 'May have arrived',
  sent: 'Sent',
  accepted: 'Accepted',
  rejected: 'Rejected',
  resent: 'Sent again',
} as const;

export type FileState = keyof typeof FILE_STATES;
