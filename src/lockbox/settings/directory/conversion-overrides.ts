// What a site has ruled about converting one bank's, one account's or one payer's checks.

import { z } from 'zod';
import { type ConversionOverride, overrideSchema } from '../../../domain/conversion/overrides.ts';
import { maskAccount } from '../../../domain/micr/micr.ts';
import { fromJson, toJson } from '../../../store/json.ts';
import type { Database } from '../../../store/schema.ts';
import { ADMINISTRATORS, action, byId, found, id, nothing, operation } from '../../core/index.ts';

export async function fetchOverrides(db: Database, routing: string): Promise<ConversionOverride[]> {
  const rows = await db
    .selectFrom('conversionOverrides')
    .select('entry')
    .where('routing', 'in', [routing, ''])
    .execute();
  return rows.map(({ entry }) => fromJson(entry) as ConversionOverride);
}

const describe = ({ level, routing, account, payer, bar }: ConversionOverride): string =>
  [`${level} override`, routing, account && maskAccount(account), payer && maskAccount(payer), bar]
    .filter(Boolean)
    .join(' ');

export const listOverrides = operation(ADMINISTRATORS, nothing, async ({ db }) =>
  (await db.selectFrom('conversionOverrides').selectAll().orderBy('id', 'desc').limit(2000).execute()).map((row) => ({
    id: row.id,
    override: overrideSchema.parse(fromJson(row.entry)),
  })),
);

export const saveOverride = action(
  'override.save',
  ADMINISTRATORS,
  z.object({ id: id.optional(), override: overrideSchema }),
  async ({ db, note }, { id: overrideId, override }) => {
    const values = { routing: override.routing, payer: override.payer, entry: toJson<unknown>(override) };
    note({ detail: describe(override) });
    const saving = overrideId
      ? db.updateTable('conversionOverrides').set(values).where('id', '=', overrideId).returning('id')
      : db.insertInto('conversionOverrides').values(values).returning('id');
    return found(await saving.executeTakeFirst(), 'override');
  },
);

export const removeOverride = action('override.remove', ADMINISTRATORS, byId, async ({ db, note }, override) => {
  const row = found(
    await db.deleteFrom('conversionOverrides').where('id', '=', override.id).returning('entry').executeTakeFirst(),
    'override',
  );
  note({ detail: describe(fromJson(row.entry) as ConversionOverride) });
});
