// Loading and starting a case, and who may see it.

import type { Insertable, Selectable } from 'kysely';
import type { Fields, MessageType } from '../../../formats/adjustments/index.ts';
import { nextNumber } from '../../../store/counters.ts';
import { fromJson } from '../../../store/json.ts';
import type { Database, Tables } from '../../../store/schema.ts';
import { type Change, type Context, found, requireAccount, requireAllAccounts } from '../../core/index.ts';
import { today } from '../../settings/organisation/index.ts';

export type Case = Selectable<Tables['adjustmentCases']>;

export const LIVE_STATES: Case['state'][] = ['open', 'acknowledged'];
export const isLive = ({ state }: Case): boolean => LIVE_STATES.includes(state);

/** What belongs to no account could be about any, so only someone with every account may touch it. */
export function requireAccess(context: Context, accountId: number | null): void {
  if (accountId !== null) requireAccount(context, accountId);
  else requireAllAccounts(context);
}

export async function getCase(context: Context, caseId: number | null): Promise<Case> {
  const row = await context.db
    .selectFrom('adjustmentCases')
    .selectAll()
    .where('id', '=', caseId ?? 0)
    .executeTakeFirst();
  requireAccess(context, row?.accountId ?? null);
  return found(row, 'case');
}

type Opening = Omit<Insertable<Tables['adjustmentCases']>, 'id' | 'reference' | 'state' | 'openedOn'>;

/** The reference fills the 14 characters of SREF. The date keeps it from repeating if a data folder is started afresh. */
export async function addCase(change: Change, opening: Opening): Promise<Case> {
  const openedOn = await today(change);
  const number = await nextNumber(change.db, 'adjustment');
  const reference = `RD${openedOn.slice(2).replaceAll('-', '')}${String(number % 1e6).padStart(6, '0')}`;
  return change.db
    .insertInto('adjustmentCases')
    .values({ ...opening, reference, state: 'open', openedOn })
    .returningAll()
    .executeTakeFirstOrThrow();
}

export async function updateCase(db: Database, { id }: Case, changes: Partial<Omit<Case, 'id'>>): Promise<void> {
  await db.updateTable('adjustmentCases').set(changes).where('id', '=', id).execute();
}

/** Oldest first. */
export async function eventsOf(db: Database, caseId: number) {
  const rows = await db
    .selectFrom('adjustmentEvents')
    .select(['id', 'at', 'actor', 'kind', 'type', 'fields', 'findings', 'reason', 'fileName'])
    .where('caseId', '=', caseId)
    .orderBy('id')
    .execute();
  return rows.map((row) => ({
    ...row,
    type: row.type as MessageType | null,
    fields: fromJson(row.fields) as Fields,
    findings: fromJson(row.findings),
  }));
}
export type CaseEvent = Awaited<ReturnType<typeof eventsOf>>[number];
