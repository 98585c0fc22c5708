import type { Clock } from '../../../domain/calendar.ts';
import type { Cents } from '../../../domain/money/money.ts';
import type { ReadOptions } from '../read/pieces.ts';
import type { X9Record } from '../read/record.ts';
import type { Ledger } from '../totals.ts';
import type { Findings } from './findings.ts';

/** The six values by which the Federal Reserve knows a cash letter that it has had before (edit 909920). */
export interface CashLetterKey {
  eceRouting: string;
  cents: Cents;
  itemCount: number;
  direction: 'forward' | 'return';
  workType: string;
  firstSequence: string;
  /** The six as one string, to store and look up. */
  fingerprint: string;
}

/** Whether a cash letter has been sent before. */
export type CashLetterHistory = (key: CashLetterKey) => boolean | Promise<boolean>;

/** What only the Federal Reserve, or its agreement with a sender, can say. An edit is applied once its fact is given. */
export interface FedFacts {
  /** 010301: production takes no test files. */
  environment?: 'production' | 'test';
  /** 010603: how many days the file's creation date may be from today. */
  maxAgeDays?: number;
  /** 900403 */
  maxCashLetterCents?: Cents;
  /** 010503, 100403 and 100404: whether one routing number may deposit at, or through, another. */
  mayDeposit?: (depositor: string, receiver: string) => boolean;
}

export interface ValidateOptions extends ReadOptions {
  edits?: 'standard' | 'fed';
  /** Decode every image's pixels, not just its directory. */
  decodeImages?: boolean;
  /** Certificates, as PEM or DER, that may sign images or issue the certificates that do. */
  trust?: (string | Buffer)[];
  clock?: Clock;
  history?: CashLetterHistory;
  fed?: FedFacts;
}

/** Where validation has got to. Records kept here outlive their bytes, so only their fixed fields may be read. */
export interface Context {
  readonly options: ValidateOptions;
  readonly fed: boolean;
  readonly findings: Findings;
  readonly ledger: Ledger;
  fileHeader: X9Record | null;
  cashLetter: X9Record | null;
  bundle: X9Record | null;
}
