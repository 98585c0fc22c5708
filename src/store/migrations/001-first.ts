import { type Kysely, sql } from 'kysely';
import type { EngineName } from '../engine.ts';
import { ADJUSTMENT_TABLES } from './first-adjustments.ts';
import { GATEWAY_TABLES } from './first-gateway.ts';
import { INCOMING_TABLES } from './first-incoming.ts';
import { createTables, type TableNotation } from './notation.ts';

const REFUSAL = "'The audit trail is append-only.'";
const APPEND_ONLY: Record<EngineName, string[]> = {
  sqlite: ['update', 'delete'].map(
    (event) => `create trigger audit_no_${event} before ${event} on audit begin select raise(abort, ${REFUSAL}); end`,
  ),
  postgres: [
    `create function refuse_change() returns trigger language plpgsql as $$ begin raise exception ${REFUSAL}; end $$`,
    'create trigger audit_no_change before update or delete or truncate on audit execute function refuse_change()',
  ],
};

const TABLES: Record<string, TableNotation> = {
  settings: { columns: 'name text, value text', key: 'name' },
  keys: { columns: 'name text, wrapped text', key: 'name' },
  jobs: { columns: 'kind text, subject int' },
  counters: { columns: 'name text, value int', key: 'name' },
  users: {
    columns: `name text, fullName text, roles text, accountIds text ?, passwordHash text, mustChangePassword int,
      disabled int, failures int =0, lockedUntil text ?, codeSecret text ?, codeStep int ?`,
    unique: 'name',
  },
  sessions: { columns: 'tokenHash text, userId int >users, startedAt text, activeAt text', key: 'tokenHash' },
  audit: {
    columns: 'at text, actor text, action text, batchId int ?, itemId int ?, detail text, hash text',
    indexes: ['batchId', 'itemId', 'actor'],
  },
  profiles: {
    columns: 'name text, settings text, quality text, schedule text, ach text ?, connection text ?, dispatchedAt text',
    unique: 'name',
  },
  banks: { columns: 'routing text, name text, entry text', key: 'routing' },
  conversionOverrides: { columns: 'routing text, payer text, entry text', indexes: ['routing', 'payer'] },
  templates: { columns: 'name text, definition text, sample blob ?', unique: 'name' },
  scanners: { columns: 'name text, setUp text', unique: 'name' },
  customers: { columns: 'name text, settings text', unique: 'name' },
  accounts: {
    columns: `customerId int >customers, profileId int >profiles, name text, number text, settings text, centreId int ?,
      withdrawn int =0`,
    unique: 'name',
  },
  batches: {
    columns: `accountId int >accounts, profileId int >profiles, lockbox text, workType text, state text, businessDate text,
      controlCents int ?, controlCount int ?, openedBy text, openedAt text, approvedBy text ?, scanFault text ?,
      channel text, convert int =0, notice text ?, paperDestroyedOn text ?, verified int ?, siteId int ?,
      senderId int ?, changedAt int ?`,
    indexes: ['state paperDestroyedOn', 'businessDate', 'siteId changedAt'],
  },
  fedPaper: { columns: 'batchId int >batches, name text, line text', indexes: ['batchId'] },
  batchWorkers: { columns: 'batchId int >batches, userId int >users', key: 'batchId userId' },
  originals: { columns: 'hash text, bytes blob', unique: 'hash' },
  postings: {
    columns: 'customerId int >customers, name text, madeAt text, madeBy text, count int, cents int, bytes blob',
  },
  items: {
    columns: `batchId int >batches, accountId int >accounts, businessDate text, position real, starts int ?, version int =0,
      status text, transactionId int ?, kind text ?, line text ?, routing text ?, account text ?, serial text ?, cents int ?,
      payer text ?, customerAccount text ?, touched int =0, postingId int ? >postings, name text, sourceKey text ?,
      fate text ?, returnMarks int =0, outcome text ?, holds text, clearing text ?, keyed text, source text, reading text ?`,
    indexes: [
      'batchId position',
      'status',
      'accountId',
      'businessDate',
      'cents id',
      'routing cents',
      'account serial',
      'account cents',
      'serial cents',
      'serial id',
      'fate',
      'customerAccount',
      'sourceKey',
      'postingId status',
    ],
  },
  itemOriginals: {
    columns: 'itemId int >items, originalId int >originals',
    key: 'itemId originalId',
    indexes: ['originalId'],
  },
  payerWords: { columns: 'word text, itemId int >items', key: 'word itemId', indexes: ['itemId'] },
  images: {
    columns: 'itemId int >items, side text, likeness blob ?, tiff blob, endorsed blob ?, jpeg blob ?',
    key: 'itemId side',
  },
  claims: { columns: 'itemId int >items, userId int >users, until text', key: 'itemId' },
  undoSteps: {
    columns: 'batchId int >batches, userId int >users, label text, itemId int >items, before text, after text',
    indexes: ['batchId userId'],
  },
  files: {
    columns: `profileId int >profiles, name text, test int, businessDate text, madeAt text, madeBy text, count int, cents int,
      fingerprint text ?, method text, dueAt text, state text, folder text ?, parcel text ?, tries int =0, nextTryAt text ?,
      sentAt text ?, remark text ?, resendOf int ? >files, follows int ? >files`,
    indexes: ['fingerprint', 'businessDate', 'state'],
  },
  fileParts: { columns: 'fileId int >files, form text, part int, bytes blob', key: 'fileId form part' },
  dispatches: { columns: 'at text, by text, report text' },
  presentments: {
    columns: 'itemId int >items, fileId int >files, live int, trace text ?',
    indexes: ['itemId', 'fileId', 'trace'],
  },
  invoices: {
    columns: 'customerId int >customers, key text, account text, invoice text, name text, dueCents int ?',
    key: 'customerId key invoice',
  },
  reversals: { columns: 'customerId int >customers, payments text, postingId int ? >postings', indexes: ['postingId'] },
  payerLinks: {
    columns: 'customerId int >customers, routing text, account text, customerAccount text',
    key: 'customerId routing account',
  },
  ...INCOMING_TABLES,
  ...GATEWAY_TABLES,
  ...ADJUSTMENT_TABLES,
};

export async function createFirstTables(db: Kysely<unknown>, engine: EngineName): Promise<void> {
  await createTables(db, engine, TABLES);
  await db.schema
    .createIndex('one_live_presentment')
    .on('presentments')
    .column('itemId')
    .unique()
    .where(sql.ref('live'), '=', sql.lit(1))
    .execute();
  for (const statement of APPEND_ONLY[engine]) await sql.raw(statement).execute(db);
}
