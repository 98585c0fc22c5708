// The tables, as the migrations leave them. Instants are ISO text in UTC, and a flag is 0 or 1.

import type { Generated, Kysely } from 'kysely';
import type { IsoDate } from '../domain/calendar.ts';
import type { Cents } from '../domain/money/money.ts';
import type { DocumentKind, Reading } from '../domain/reading/reading.ts';
import type { BatchState, Channel, WorkType } from '../domain/workflow/batches.ts';
import type { Clearing, FileKind, FileState } from '../domain/workflow/clearing.ts';
import type { Outcome } from '../domain/workflow/exchange.ts';
import type { Hold } from '../domain/workflow/holds.ts';
import type { ItemSource, ItemStatus, Keyed } from '../domain/workflow/items.ts';
import type { Fate } from '../domain/workflow/returns.ts';
import type { Role } from '../domain/workflow/roles.ts';
import type { AdjustmentTables } from './adjustments-schema.ts';
import type { GatewayTables } from './gateway-schema.ts';
import type { IncomingTables } from './incoming-schema.ts';
import type { Json } from './json.ts';
import type { SiteTables } from './sites-schema.ts';

type Id = Generated<number>;
type Flag = 0 | 1;
/** Settings that a schema in src/lockbox checks, and fills in, each time they are read. */
type Settings = Json<unknown>;

export type JobKind = 'shipment';

export interface Tables extends AdjustmentTables, IncomingTables, SiteTables, GatewayTables {
  settings: { name: string; value: Settings };
  /** The data key, wrapped under each key that may open it. */
  keys: { name: string; wrapped: string };
  jobs: { id: Id; kind: JobKind; subject: number };
  counters: { name: string; value: number };
  users: {
    id: Id;
    name: string;
    fullName: string;
    roles: Json<Role[]>;
    /** Null for every account. */
    accountIds: Json<number[]> | null;
    passwordHash: string;
    mustChangePassword: Flag;
    disabled: Flag;
    failures: Generated<number>;
    lockedUntil: string | null;
    codeSecret: string | null;
    /** The last one-time code's time step, so that none works twice. Null until enrolment is confirmed. */
    codeStep: number | null;
  };
  sessions: { tokenHash: string; userId: number; startedAt: string; activeAt: string };
  audit: {
    id: number;
    at: string;
    actor: string;
    action: string;
    batchId: number | null;
    itemId: number | null;
    detail: string;
    hash: string;
  };
  profiles: {
    id: Id;
    name: string;
    settings: Settings;
    quality: Settings;
    schedule: Settings;
    ach: Settings | null;
    /** Encrypted, since it holds passwords and keys. */
    connection: string | null;
    /** No dispatch window before this is still owed. */
    dispatchedAt: string;
  };
  banks: { routing: string; name: string; entry: Settings };
  conversionOverrides: { id: Id; routing: string; payer: string; entry: Settings };
  templates: { id: Id; name: string; definition: Settings; sample: Uint8Array | null };
  scanners: { id: Id; name: string; setUp: Settings };
  customers: { id: Id; name: string; settings: Settings };
  accounts: {
    id: Id;
    customerId: number;
    profileId: number;
    name: string;
    number: string;
    settings: Settings;
    /** At a branch: its id at the central site, and whether that site has since taken it away. */
    centreId: number | null;
    withdrawn: Generated<Flag>;
  };
  batches: {
    id: Id;
    accountId: number;
    profileId: number;
    lockbox: string;
    workType: WorkType;
    channel: Channel;
    /** Converts checks to ACH whatever the account says. */
    convert: Generated<Flag>;
    state: BatchState;
    businessDate: IsoDate;
    controlCents: Cents | null;
    controlCount: number | null;
    openedBy: string;
    openedAt: string;
    approvedBy: string | null;
    /** Set while a scan runs, and left set by one that did not end cleanly. */
    scanFault: Json<{ message: string; advice: string; kind: string }> | null;
    /** Why it has come back after it was completed. */
    notice: string | null;
    paperDestroyedOn: IsoDate | null;
    /** Whether its last verification scan matched. Null if it has had none. */
    verified: Flag | null;
    /** The branch or the partner that it came from. Its paper is not here. */
    siteId: number | null;
    senderId: number | null;
    /** For a branch's batch, its latest audit entry, which tells the branch what is new. */
    changedAt: number | null;
  };
  /** The paper that has been fed in a batch's verification scan. */
  fedPaper: { id: Id; batchId: number; name: string; line: string };
  batchWorkers: { batchId: number; userId: number };
  /** Files as they came. One multi-page file serves many items. */
  originals: { id: Id; hash: string; bytes: Uint8Array };
  itemOriginals: { itemId: number; originalId: number };
  items: {
    /** Also the item's sequence number in every file. */
    id: number;
    batchId: number;
    accountId: number;
    businessDate: IsoDate;
    position: number;
    /** A person's word on whether a new transaction starts here. */
    starts: Flag | null;
    /** Counts people's changes, so that one made from a stale screen is refused. */
    version: Generated<number>;
    name: string;
    /** Knows a file again when a command is run twice on it. */
    sourceKey: string | null;
    source: Json<ItemSource>;
    reading: Json<Reading> | null;
    keyed: Json<Keyed>;
    // The rest follow from the above, and are kept for lists, searches and the duplicate check.
    status: ItemStatus;
    holds: Json<Hold[]>;
    /** The id of its transaction's first item. */
    transactionId: number | null;
    kind: DocumentKind | null;
    /** The MICR line or the scanline, without spaces. */
    line: string | null;
    routing: string | null;
    account: string | null;
    serial: string | null;
    cents: Cents | null;
    payer: string | null;
    customerAccount: string | null;
    clearing: Json<Clearing> | null;
    touched: Generated<Flag>;
    postingId: number | null;
    /** Null unless it was deposited and has come back. Its status stays `sent`, so that it is never judged again. */
    fate: Fate | null;
    /** The return reasons among its endorsements, as it was last presented. */
    returnMarks: Generated<number>;
    /** At a branch, the central site's last word. */
    outcome: Json<Outcome> | null;
  };
  payerWords: { word: string; itemId: number };
  images: {
    itemId: number;
    side: 'front' | 'back';
    tiff: Uint8Array;
    jpeg: Uint8Array | null;
    likeness: Uint8Array | null;
    endorsed: Uint8Array | null;
  };
  claims: { itemId: number; userId: number; until: string };
  undoSteps: { id: Id; batchId: number; userId: number; label: string; itemId: number; before: string; after: string };
  files: {
    id: Id;
    profileId: number;
    name: string;
    test: Flag;
    businessDate: IsoDate;
    madeAt: string;
    madeBy: string;
    count: number;
    cents: Cents;
    /** How the Federal Reserve would know it again. */
    fingerprint: string | null;
    method: FileKind;
    /** The partner's cut-off that it is meant for. */
    dueAt: string;
    state: FileState;
    /** The folder that a command asked for, in place of the partner's connection. */
    folder: string | null;
    /** What is uploaded, which differs from the file when it is encrypted. Null until the first try. */
    parcel: Json<{ name: string; size: number; sha256: string; form: 'plain' | 'wrapped' }> | null;
    tries: Generated<number>;
    nextTryAt: string | null;
    sentAt: string | null;
    /** The last fault, or the acknowledgement. */
    remark: string | null;
    resendOf: number | null;
    /** For a file of images, the file that carried their data. */
    follows: number | null;
  };
  fileParts: { fileId: number; form: 'plain' | 'wrapped'; part: number; bytes: Uint8Array };
  /** `trace` is an ACH debit's trace number. */
  presentments: { id: Id; itemId: number; fileId: number; live: Flag; trace: string | null };
  dispatches: { id: Id; at: string; by: string; report: Settings };
  /** `key` is the account as it is compared. */
  invoices: { customerId: number; key: string; account: string; invoice: string; name: string; dueCents: Cents | null };
  /** Payments that were posted and then taken back from the bank, as the rows that will reverse them. */
  reversals: { id: Id; customerId: number; payments: Settings; postingId: number | null };
  payerLinks: { customerId: number; routing: string; account: string; customerAccount: string };
  postings: {
    id: Id;
    customerId: number;
    name: string;
    madeAt: string;
    madeBy: string;
    count: number;
    cents: Cents;
    bytes: Uint8Array;
  };
}

export type Database = Kysely<Tables>;
