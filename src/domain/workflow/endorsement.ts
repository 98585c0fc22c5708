import type { IsoDate } from '../calendar.ts';

/** A bank's electronic endorsement. Codes are the standards' own, and a blank field is left out. */
export interface Endorsement {
  /** `bofd` says where a return should go (records 26 and 32). `subsequent` is any later bank's (28 and 35). */
  kind: 'bofd' | 'subsequent';
  routing: string;
  date?: IsoDate;
  sequence?: string;
  /** Whether this bank turned the original paper into an image. */
  truncated?: boolean;
  conversion?: string;
  correction?: string;
  magneticRead?: string;
  role?: string;
  account?: string;
  branch?: string;
  payee?: string;
  returnReason?: string;
  userField?: string;
}

/** Which list a return reason is from. */
export type ReasonList = 'x9.100-180' | 'x9.100-187' | 'x9.100-187 administrative';

/** The endorsements that came with an item, oldest first. */
export interface History {
  endorsements: Endorsement[];
  reasonList: ReasonList;
}

/** Each return adds at least one, so a re-clear has more than the presentment before it, and its copy has as many. */
export const returnMarksIn = (endorsements: Endorsement[]): number =>
  endorsements.filter(({ returnReason }) => returnReason).length;
