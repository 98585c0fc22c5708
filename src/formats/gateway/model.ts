// What the conversions are told, and what they give.
import type { IsoDate } from '../../domain/calendar.ts';
import { InputError } from '../../domain/errors.ts';
import type { Cents } from '../../domain/money/money.ts';
import type { Field } from '../swift/index.ts';

export const ENTRY_CLASSES = {
  IAT: 'IAT',
  CBR: 'CBR (corporate, retired in 2009)',
  PBR: 'PBR (consumer, retired in 2009)',
} as const;
export type EntryClass = keyof typeof ENTRY_CLASSES;

/** A foreign gateway. Its routing number stands for it in ACH. */
export interface Partner {
  country: string;
  bic: string;
  routing: string;
}

export interface Gateway {
  bic: string;
  routing: string;
  /** The ACH operator that takes our files. */
  operatorRouting: string;
  /** What incoming payments become. */
  entryClass: EntryClass;
  partners: Partner[];
  /** The BIC that gets what no partner does, or ''. */
  correspondent: string;
}

/** What any entry or message shows of itself, even a malformed one. */
export interface Summary {
  kind: 'payment' | 'return' | 'advice';
  cents: Cents | null;
  valueDate: IsoDate | null;
  reference: string | null;
  trace: string | null;
  payer: string;
  beneficiary: string;
}

/** A payment's own records, kept so that its return can give back what the conversion lost. */
export interface AchOriginal {
  header: string;
  entry: string;
  addenda: string[];
}

export interface SwiftOriginal {
  sender: string;
  /** YYMMDD. */
  date: string;
  inputSequence: string;
  fields: Field[];
}

/** One entry or message cannot be converted. The rest of its file still can. */
export class Unconvertible extends InputError {
  override name = 'Unconvertible';
}
