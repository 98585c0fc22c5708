// The tables of the ACH and SWIFT gateway.
import type { Generated } from 'kysely';
import type { IsoDate } from '../domain/calendar.ts';
import type { Cents } from '../domain/money/money.ts';
import type { Json } from './json.ts';

export interface GatewayTables {
  /** A file as it came, and the file that was made from it. */
  gatewayFiles: {
    id: Generated<number>;
    name: string;
    /** Knows the file again, however it was saved. */
    fingerprint: string;
    direction: 'to-swift' | 'to-ach';
    businessDate: IsoDate;
    takenAt: string;
    takenBy: string;
    inCount: number;
    inCents: Cents;
    /** Counted by reading the output back. */
    outCount: number;
    outCents: Cents;
    notices: Json<string[]>;
    /** Null when nothing could be converted. */
    outputName: string | null;
    input: Uint8Array;
    output: Uint8Array | null;
  };
  /** Each payment, return and advice in those files. */
  gatewayItems: {
    id: Generated<number>;
    fileId: number;
    position: number;
    direction: 'to-swift' | 'to-ach';
    kind: 'payment' | 'return' | 'advice';
    /** A debit advice is `recorded`: it settles payments, and no message goes out for it. */
    outcome: 'converted' | 'recorded' | 'set-aside' | 'repeated';
    /** Why it was set aside, or what a person should follow up although it was not. */
    reason: string | null;
    /** Null unless it was converted or recorded, so that a corrected copy is not taken for a repeat. */
    repeatKey: string | null;
    businessDate: IsoDate;
    valueDate: IsoDate | null;
    /** Null when it has no readable amount in dollars. */
    cents: Cents | null;
    /** Field 20 of its SWIFT message, and the trace number of its ACH entry. */
    reference: string | null;
    trace: string | null;
    payer: string;
    beneficiary: string;
    /** The foreign gateway's BIC, and the routing number that stands for it in ACH. */
    partnerBic: string | null;
    partnerRouting: string | null;
    /** The month, day and modifier of its ACH file, which is how an advice names that file. */
    achFile: string | null;
    /** What a return of this payment is rebuilt from. */
    original: Json<unknown> | null;
    /** Set on a payment when it is returned. */
    returnId: number | null;
    returnedOn: IsoDate | null;
    returnReason: string | null;
    /** Set on a payment or a return when an advice settles it. */
    adviceId: number | null;
    settledOn: IsoDate | null;
    /** Set only on a converted incoming payment that names one customer account. */
    customerId: number | null;
    customerAccount: string | null;
    postingId: number | null;
    /** The posting that took it back after its return. */
    reversalPostingId: number | null;
    /** It may have been posted since the backup that the site was restored from. */
    doubted: Generated<0 | 1>;
  };
}
