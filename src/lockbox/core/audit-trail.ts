// The audit trail. Each entry's hash covers the one before, so no entry can be changed or removed unseen.

import { createHash } from 'node:crypto';
import { insertAll } from '../../store/insert.ts';
import type { Database, Tables } from '../../store/schema.ts';
import { lastRestore } from './restores.ts';
import { getStored, putStored } from './stored.ts';

export interface AuditNote {
  batchId?: number;
  itemId?: number;
  /** In a user's words, with account numbers masked. */
  detail?: string;
}

type Entry = Tables['audit'];
/** The last entry. It is kept apart too, since a chain cut short is still a chain. */
type Head = Pick<Entry, 'id' | 'hash'>;
const EMPTY: Head = { id: 0, hash: '' };

function hashOf(before: string, { id, at, actor, action, batchId, itemId, detail }: Omit<Entry, 'hash'>): string {
  return createHash('sha256')
    .update(JSON.stringify([before, id, at, actor, action, batchId, itemId, detail]))
    .digest('hex');
}

const headOf = async (db: Database): Promise<Head> => ((await getStored(db, 'auditHead')) as Head | undefined) ?? EMPTY;

export async function appendAudit(
  db: Database,
  notes: (AuditNote & Pick<Entry, 'at' | 'actor' | 'action'>)[],
): Promise<void> {
  let head = await headOf(db);
  // The database would store these as other characters, and the hash would no longer match.
  const storable = (text: string) => text.toWellFormed().replaceAll('\0', '\ufffd');
  const entries = notes.map(({ batchId = null, itemId = null, detail = '', ...stamp }): Entry => {
    const entry = {
      ...stamp,
      actor: storable(stamp.actor),
      id: head.id + 1,
      batchId,
      itemId,
      detail: storable(detail),
    };
    head = { id: entry.id, hash: hashOf(head.hash, entry) };
    return { ...entry, ...head };
  });
  await insertAll(db, 'audit', entries);
  await putStored(db, 'auditHead', head);
  const latest = new Map(entries.flatMap(({ batchId, id }) => (batchId ? [[batchId, id]] : [])));
  const cursorOffset = latest.size > 0 ? ((await lastRestore(db))?.cursorOffset ?? 0) : 0;
  for (const [batchId, id] of latest)
    await db
      .updateTable('branchBatches')
      .set({ changedAt: cursorOffset + id })
      .where('batchId', '=', batchId)
      .execute();
}

export interface AuditVerdict {
  valid: boolean;
  entries: number;
  /** Write this down somewhere else: whoever can write to the database can also rebuild the whole chain. */
  head: string;
  problem: string | null;
}

export async function verifyTrail(db: Database, knownHead?: string): Promise<AuditVerdict> {
  const expected = await headOf(db);
  let head = EMPTY;
  let sawKnown = !knownHead;
  let sawExpected = expected.id === 0;
  const verdict = (problem: string | null): AuditVerdict => ({
    valid: !problem,
    entries: head.id,
    head: head.hash,
    problem,
  });
  for (;;) {
    const entries = await db
      .selectFrom('audit')
      .selectAll()
      .where('id', '>', head.id)
      .orderBy('id')
      .limit(2000)
      .execute();
    if (entries.length === 0) break;
    for (const entry of entries) {
      if (entry.id !== head.id + 1) return verdict(`Entry ${head.id + 1} is missing.`);
      if (entry.hash !== hashOf(head.hash, entry)) return verdict(`Entry ${entry.id} has been changed.`);
      head = entry;
      sawKnown ||= entry.hash === knownHead;
      sawExpected ||= entry.hash === expected.hash;
    }
    await new Promise(setImmediate);
  }
  if (!sawExpected) return verdict(`The entries after ${head.id} are missing.`);
  return verdict(
    sawKnown ? null : 'The hash that was written down is not in the trail, so the trail has been rewritten.',
  );
}
