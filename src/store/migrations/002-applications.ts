// Data format 2: holds, overrides and applications are rows, and every large file is stored in parts.

import { type Kysely, sql } from 'kysely';
import type { EngineName } from '../engine.ts';
import { addColumns, addIndex, createTables, dropColumns, dropIndex, type TableNotation } from './notation.ts';
import { moveHoldsToRows } from './version-1-holds.ts';
import { reconstructApplications } from './version-1-payments.ts';

const TABLES: Record<string, TableNotation> = {
  holds: {
    columns:
      'itemId int >items, position int, cause text, parameters text, code text, overriddenBy text ?, otherItem int ?',
    key: 'itemId position',
    indexes: ['code itemId', 'otherItem'],
  },
  overrides: {
    columns: 'itemId int >items, position int, cause text, parameters text, by text, reason text',
    key: 'itemId position',
  },
  applications: {
    columns: `kind text, state text, customerId int >customers, tenderId int >items, documentId int >items,
      customerAccount text ?, invoice text ?, cents int, evidence text, returnId int ? >returns,
      postingId int ? >postings, particulars text ?`,
    indexes: ['tenderId', 'documentId', 'state customerId', 'returnId'],
  },
  contents: { columns: 'id int, startedAt text, kept int', key: 'id', indexes: ['kept'] },
  contentParts: { columns: 'contentId int >contents, part int, bytes blob', key: 'contentId part' },
  branchBatches: {
    columns: 'batchId int >batches, siteId int >sites, changedAt int',
    key: 'batchId',
    indexes: ['siteId changedAt'],
  },
};

const NEW_COLUMNS = {
  items: 'seniority real =0, clearingMethod text ?, outcomeState text ?, outcomeDetail text ?, centreItem int ?',
  files: 'contentId int ?, wrappedContentId int ?',
  postings: 'contentId int ?, itemized int =0',
  presentments: 'entryClass text ?',
};

const jsonField = (engine: EngineName, json: string, name: string) =>
  sql.raw(engine === 'sqlite' ? `(${json} ->> '${name}')` : `(cast(${json} as json) ->> '${name}')`);

async function fillColumns(db: Kysely<unknown>, engine: EngineName): Promise<void> {
  await sql`update items set seniority = id,
    "clearingMethod" = ${jsonField(engine, 'clearing', 'method')},
    "outcomeState" = ${jsonField(engine, 'outcome', 'state')},
    "outcomeDetail" = ${jsonField(engine, 'outcome', 'detail')},
    "centreItem" = cast(${jsonField(engine, 'outcome', 'centreItem')} as bigint)`.execute(db);
  // A return kept how its presentment had gone. Any other went as its item says.
  const clearing = `coalesce(
    (select max(was) from returns where returns."itemId" = presentments."itemId" and "presentmentId" = presentments.id),
    (select clearing from items where items.id = presentments."itemId"))`;
  await sql`update presentments set "entryClass" = ${jsonField(engine, clearing, 'entryClass')} where trace is not null`.execute(
    db,
  );
  await sql`insert into "branchBatches" ("batchId", "siteId", "changedAt")
    select id, "siteId", coalesce("changedAt", 0) from batches where "siteId" is not null`.execute(db);
}

/** The bytes stay encrypted, so that a computer without the key can upgrade the data. Three ids in turn are a file's, its wrapped form's and a posting's. */
async function moveContents(db: Kysely<unknown>): Promise<void> {
  const ofPart = sql`3 * "fileId" + case when form = 'plain' then 0 else 1 end`;
  const hasPart = (form: string) =>
    sql`exists (select 1 from "fileParts" where "fileId" = files.id and form = ${form})`;
  // Encryption makes 28 bytes of none, which is what was left of a posting file that was past keeping.
  const isKept = sql`length(bytes) > 28 or count = 0`;
  const statements = [
    sql`insert into contents (id, "startedAt", kept) select distinct ${ofPart}, '', 1 from "fileParts"`,
    sql`insert into "contentParts" ("contentId", part, bytes) select ${ofPart}, part, bytes from "fileParts"`,
    sql`update files set "contentId" = 3 * id where ${hasPart('plain')}`,
    sql`update files set "wrappedContentId" = 3 * id + 1 where ${hasPart('wrapped')}`,
    sql`insert into contents (id, "startedAt", kept) select 3 * id + 2, '', 1 from postings where ${isKept}`,
    sql`insert into "contentParts" ("contentId", part, bytes) select 3 * id + 2, 0, bytes from postings where ${isKept}`,
    sql`update postings set "contentId" = 3 * id + 2 where ${isKept}`,
    sql`insert into counters (name, value) select 'content', id from contents order by id desc limit 1`,
  ];
  for (const statement of statements) await statement.execute(db);
}

async function dropWhatHasMoved(db: Kysely<unknown>): Promise<void> {
  await dropIndex(db, 'items', 'postingId status');
  await dropIndex(db, 'returns', 'state postingId');
  await dropIndex(db, 'batches', 'siteId changedAt');
  await dropColumns(db, 'items', ['holds', 'outcome', 'postingId']);
  await dropColumns(db, 'returns', ['postingId']);
  await dropColumns(db, 'batches', ['changedAt']);
  await dropColumns(db, 'postings', ['bytes']);
  for (const table of ['fileParts', 'reversals']) await db.schema.dropTable(table).execute();
}

export async function addApplications(db: Kysely<unknown>, engine: EngineName): Promise<void> {
  await createTables(db, engine, TABLES);
  for (const [table, columns] of Object.entries(NEW_COLUMNS)) await addColumns(db, engine, table, columns);
  await fillColumns(db, engine);
  await moveContents(db);
  await moveHoldsToRows(db);
  await reconstructApplications(db);
  await dropWhatHasMoved(db);
  await addIndex(db, 'returns', 'state');
  // Lists of batches and the day's figures add up from these alone.
  await addIndex(db, 'items', 'batchId status kind cents');
  await dropIndex(db, 'items', 'businessDate');
  await addIndex(db, 'items', 'businessDate id status kind touched accountId cents');
}
