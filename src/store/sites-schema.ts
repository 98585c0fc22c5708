// The tables of a central or controlling site, and of the sites that work with one.

import type { Generated } from 'kysely';
import type { IsoDate } from '../domain/calendar.ts';
import type { Cents } from '../domain/money/money.ts';
import type { Disposition, SiteKind, TransferStep, Transmittal } from '../domain/workflow/exchange.ts';
import type { Role } from '../domain/workflow/roles.ts';
import type { Json } from './json.ts';

type Id = Generated<number>;

export interface SiteTables {
  /** For programs that use the API. */
  tokens: {
    id: Id;
    name: string;
    tokenHash: string;
    roles: Json<Role[]>;
    accountIds: Json<number[]> | null;
    /** The groups of routes that it may call. Null for all. */
    scopes: Json<string[]> | null;
    expiresOn: IsoDate;
    revoked: 0 | 1;
  };
  sites: {
    id: Id;
    name: string;
    kind: SiteKind;
    /** A branch's accounts, and a peer's routing number. */
    accountIds: Json<number[]>;
    routing: string;
    codeHash: string | null;
    codeUntil: string | null;
    /** Null before it has enrolled, and once it is revoked. */
    tokenHash: string | null;
    seenAt: string | null;
    /** Changes each time that it is restored from a backup. */
    epoch: string | null;
    restoreNoticedAt: string | null;
  };
  /** Each batch that came from a branch, with its latest audit entry, which tells the branch what is new. */
  branchBatches: { batchId: number; siteId: number; changedAt: number };
  /** A branch's batch on its way in. `key` is the hash of its bytes. */
  shipments: {
    id: Id;
    siteId: number;
    key: string;
    state: 'arriving' | 'received' | 'taken' | 'refused';
    startedAt: string;
    remark: string | null;
  };
  shipmentParts: { shipmentId: number; part: number; bytes: Uint8Array };
  /** Who may send to whom, and by what time on a file's business date. */
  partnerships: { fromId: number; toId: number; deadline: string };
  transfers: {
    id: Id;
    key: string;
    fromId: number;
    toId: number;
    name: string;
    businessDate: IsoDate;
    sent: Json<Transmittal>;
    /** When each step was reported. */
    steps: Json<Partial<Record<TransferStep, string>>>;
    difference: string | null;
    /** One that has been put right, or that a spare copy had. */
    earlierDifference: string | null;
    /** What the receiver last pulled, and the hash of each copy that the sender has sent. */
    received: Json<Transmittal> | null;
    hashes: Json<string[]> | null;
    /** What the receiver has dropped or voided, which does not settle. */
    droppedCents: Generated<Cents>;
    withdrawn: Generated<0 | 1>;
  };
  /** At a peer: what it dropped of each file as it came, and the total that it last reported as not standing. */
  receivedTransfers: { key: string; receivedOn: IsoDate; droppedCents: Cents; reportedCents: Cents };
  dispositions: {
    id: Id;
    transferId: number;
    sequence: string;
    kind: Disposition;
    reason: string;
    cents: Cents;
    date: IsoDate;
  };
  /** What a peer has yet to tell its controlling site. */
  reports: { id: Id; route: string; input: Json<unknown> };
  tasks: {
    id: Id;
    key: string;
    itemId: number;
    kind: Disposition;
    text: string;
    madeOn: IsoDate;
    doneBy: string | null;
  };
}
