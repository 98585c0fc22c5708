// The tables of check adjustment cases.
import type { Generated } from 'kysely';
import type { IsoDate } from '../domain/calendar.ts';
import type { Cents } from '../domain/money/money.ts';
import type { Json } from './json.ts';

export interface AdjustmentTables {
  adjustmentCases: {
    id: Generated<number>;
    /** Ours. The Reserve Bank's is null until it has written. */
    reference: string;
    theirReference: string | null;
    ourRouting: string;
    theirRouting: string;
    origin: 'ours' | 'received';
    /** Null for a received case that is about no item of ours. */
    itemId: number | null;
    accountId: number | null;
    investigation: string | null;
    cents: Cents | null;
    state: 'open' | 'acknowledged' | 'resolved' | 'cancelled';
    /** What a supervisor should do about it, if anything. */
    attention: string | null;
    openedOn: IsoDate;
    closedOn: IsoDate | null;
  };
  /** A message either way, or a decision by hand, which has a reason and no type. */
  adjustmentEvents: {
    id: Generated<number>;
    caseId: number;
    at: string;
    actor: string;
    kind: 'written' | 'received' | 'by-hand';
    type: string | null;
    fields: Json<Record<string, string | Cents>>;
    findings: Json<{ severity: 'error' | 'warning'; message: string }[]>;
    reason: string | null;
    fileName: string | null;
    /** A written message's file. */
    bytes: Uint8Array | null;
    /** Knows a received message again, however its file was saved. */
    digest: string | null;
  };
}
