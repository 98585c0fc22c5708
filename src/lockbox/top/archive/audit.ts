import { z } from 'zod';
import { id, line, operation, verifyTrail } from '../../core/index.ts';

const AUDITORS = ['supervisor', 'administrator'] as const;
const PAGE = 100;

/** The newest first. Someone who is limited to some accounts sees only those accounts' batches. */
export const listAudit = operation(
  AUDITORS,
  z.object({ before: id.optional(), actor: line(80).optional(), batchId: id.optional() }),
  async ({ db, user }, { before, actor, batchId }) => {
    let query = db.selectFrom('audit').selectAll().orderBy('id', 'desc').limit(PAGE);
    if (before) query = query.where('id', '<', before);
    if (actor) query = query.where('actor', '=', actor);
    if (batchId) query = query.where('batchId', '=', batchId);
    if (user.accountIds)
      query = query.where(
        'batchId',
        'in',
        db.selectFrom('batches').select('id').where('accountId', 'in', user.accountIds),
      );
    const entries = await query.execute();
    return { entries, more: entries.length === PAGE };
  },
);

export const verifyAudit = operation(AUDITORS, z.object({ head: line(64).optional() }), ({ db }, { head }) =>
  verifyTrail(db, head),
);
