// Data format 3: the evidence for grouping, sealed approvals, single rejections, and the doubts that follow a restore.

import { type Kysely, sql } from 'kysely';
import type { EngineName } from '../engine.ts';
import { addColumns, addIndex, createTables, dropIndex, insertRows, rowsOf, type TableNotation } from './notation.ts';

const TABLES: Record<string, TableNotation> = {
  payerAccounts: {
    columns:
      'customerId int >customers, routing text, account text, accountKey text, customerAccount text, batchId int',
    key: 'customerId routing account accountKey',
    indexes: ['customerId accountKey'],
  },
  fileReplies: { columns: 'fileId int >files, digest text', key: 'fileId digest' },
  listedDebits: {
    columns: 'routing text, account text, serial text, cents int, entryClass text, list text, madeAt text',
    key: 'routing account serial',
  },
  redirects: {
    columns:
      'accountId int ? >accounts, profileId int ? >profiles, userId int >users, by text, at text, detail text, confirmedBy text ?',
  },
  receivedTransfers: {
    columns: 'key text, receivedOn text, droppedCents int, reportedCents int',
    key: 'key',
    indexes: ['receivedOn'],
  },
};

const NEW_COLUMNS = {
  items: 'clues text ?, doubt int =0',
  batches: 'approvalSeal text ?, unjudged int =0, noticeKind text ?',
  files: 'trial int =0, handedOut int =0, replyAdvice text ?, rejectedCount int =0, rejectedCents int =0',
  presentments: 'rejected int =0, version int ?, clearing text ?',
  applications: 'doubted int =0',
  gatewayItems: 'doubted int =0',
  returns: 'repairedBy int ?',
  looseImages: 'line text ?',
  transfers: 'received text ?, hashes text ?, earlierDifference text ?, droppedCents int =0, withdrawn int =0',
  sites: 'epoch text ?, restoreNoticedAt text ?',
};

const keyOf = (account: string): string =>
  account
    .toUpperCase()
    .replace(/[^\p{L}\p{N}]/gu, '')
    .replace(/^0+(?=.)/, '');

export async function addSafeguards(db: Kysely<unknown>, engine: EngineName): Promise<void> {
  await createTables(db, engine, TABLES);
  for (const [table, columns] of Object.entries(NEW_COLUMNS)) await addColumns(db, engine, table, columns);

  const links = await rowsOf<{ customerAccount: string }>(db, sql`select * from "payerLinks"`);
  await insertRows(
    db,
    'payerAccounts',
    links.map((link) => ({ ...link, accountKey: keyOf(link.customerAccount), batchId: 0 })),
  );
  await db.schema.dropTable('payerLinks').execute();

  await sql`update presentments set rejected = 1 where "fileId" in (select id from files where state = 'rejected')`.execute(
    db,
  );
  await sql`update batches set "noticeKind" = case when notice like 'The data was restored%' then 'restored' else 'rejected' end where notice is not null`.execute(
    db,
  );
  await dropIndex(db, 'items', 'businessDate id status kind touched accountId cents');
  await addIndex(db, 'items', 'businessDate id status fate kind touched accountId cents');
}
