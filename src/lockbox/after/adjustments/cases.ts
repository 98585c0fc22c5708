// Cases as a supervisor sees them, and closing one that was settled outside the messages.

import { z } from 'zod';
import { INVESTIGATIONS, investigationOf } from '../../../formats/adjustments/index.ts';
import { toJson } from '../../../store/json.ts';
import { action, byId, filled, id, operation, Refusal, SUPERVISORS } from '../../core/index.ts';
import { today } from '../../settings/organisation/index.ts';
import { type Case, eventsOf, getCase, isLive, LIVE_STATES, updateCase } from './case.ts';
import { followUpDrafts } from './drafts.ts';
import { described } from './history.ts';

const PAGE = 50;

function listed(subject: Case) {
  const investigation = investigationOf(subject.investigation);
  return { ...subject, title: investigation ? INVESTIGATIONS[investigation] : 'Type not given' };
}

/** Newest first. `unfinished` keeps those that are not closed or that need a person. */
export const listCases = operation(
  SUPERVISORS,
  z.object({ before: id.optional(), itemId: id.optional(), unfinished: z.boolean().default(false) }),
  async ({ db, user }, { before, itemId, unfinished }) => {
    let query = db
      .selectFrom('adjustmentCases')
      .selectAll()
      .orderBy('id', 'desc')
      .limit(PAGE + 1);
    // PostgreSQL takes no empty list, and no account has the id 0.
    if (user.accountIds) query = query.where('accountId', 'in', [0, ...user.accountIds]);
    if (before) query = query.where('id', '<', before);
    if (itemId) query = query.where('itemId', '=', itemId);
    if (unfinished) query = query.where((row) => row('state', 'in', LIVE_STATES).or('attention', 'is not', null));
    const rows = await query.execute();
    return { cases: rows.slice(0, PAGE).map(listed), more: rows.length > PAGE };
  },
);

export const showCase = operation(SUPERVISORS, byId, async (context, { id: caseId }) => {
  const subject = await getCase(context, caseId);
  const events = await eventsOf(context.db, caseId);
  return {
    ...listed(subject),
    resolvable: isLive(subject) || subject.attention !== null,
    history: events.map(described),
    followUps: followUpDrafts(subject, events),
  };
});

/** Writes no message. On a closed case that needs a person, it records what they did and leaves the state alone. */
export const resolveCase = action(
  'adjustment.resolve',
  SUPERVISORS,
  z.object({ id, reason: filled(200) }),
  async (change, { id: caseId, reason }) => {
    const { db, user, clock, note } = change;
    const subject = await getCase(change, caseId);
    if (!isLive(subject) && !subject.attention)
      throw new Refusal(`Case ${subject.reference} is already ${subject.state}.`, 'stale');
    const closing = isLive(subject) ? { state: 'resolved' as const, closedOn: await today(change) } : {};
    await updateCase(db, subject, { ...closing, attention: null });
    await db
      .insertInto('adjustmentEvents')
      .values({
        caseId,
        at: clock().toISOString(),
        actor: user.name,
        kind: 'by-hand',
        fields: toJson({}),
        findings: toJson([]),
        reason,
      })
      .execute();
    note({
      itemId: subject.itemId ?? undefined,
      detail: `Adjustment ${subject.reference} is resolved by hand: ${reason}`,
    });
  },
);
