// The tables of receivables: what is due, where each payment went, and the files that say so.

import type { Generated } from 'kysely';
import type { Cents } from '../domain/money/money.ts';
import type { ApplicationKind, ApplicationState, Share } from '../domain/workflow/applications.ts';
import type { Json } from './json.ts';

export interface PostingTables {
  /** `key` is the account as it is compared. */
  invoices: { customerId: number; key: string; account: string; invoice: string; name: string; dueCents: Cents | null };
  /** Each customer account that a bank account has paid, and the last batch in which it did. */
  payerAccounts: {
    customerId: number;
    routing: string;
    account: string;
    accountKey: string;
    customerAccount: string;
    batchId: number;
  };
  applications: Share & {
    id: Generated<number>;
    kind: ApplicationKind;
    state: ApplicationState;
    /** Whose receivables it belongs to, even if the deposit account later moves to another customer. */
    customerId: number;
    invoice: string | null;
    /** The return that a chargeback answers. */
    returnId: number | null;
    postingId: number | null;
    /** It may have been posted since the backup that the site was restored from. */
    doubted: Generated<0 | 1>;
    /** A reversal's posting row, kept as it was, since its items may yet be changed. */
    particulars: Json<unknown> | null;
  };
  postings: {
    id: Generated<number>;
    customerId: number;
    name: string;
    madeAt: string;
    madeBy: string;
    count: number;
    cents: Cents;
    /** Null once it is past keeping. */
    contentId: number | null;
    /** Zero for a file of version 1, which kept no record of its rows. */
    itemized: 0 | 1;
  };
}
