// The routing table: which partner takes an image item. The first row that fits decides, and the default is the account's own bank.

import { z } from 'zod';
import type { Cents } from '../../../domain/money/money.ts';
import { accountProblems } from '../../../formats/x9/index.ts';
import type { Database } from '../../../store/schema.ts';
import {
  ADMINISTRATORS,
  action,
  getStored,
  id,
  line,
  nothing,
  operation,
  putStored,
  Refusal,
  totalCents,
} from '../../core/index.ts';
import { getProfile } from './profiles.ts';

const routesSchema = z
  .array(
    z.object({
      prefix: z
        .string()
        .trim()
        .regex(/^\d{0,9}$/, 'A routing number starts with up to nine digits.'),
      leastCents: totalCents.default(0),
      /** Zero for no limit. */
      mostCents: totalCents.default(0),
      profileId: id,
      /** Our account at that partner, if it is not the deposit account's own number. */
      creditAccount: line(18).default(''),
    }),
  )
  .max(2000);
export type Route = z.output<typeof routesSchema>[number];

export const getRoutes = async (db: Database): Promise<Route[]> =>
  routesSchema.parse((await getStored(db, 'routes')) ?? []);

export const routeFor = (routes: Route[], routing: string, cents: Cents): Route | undefined =>
  routes.find(
    ({ prefix, leastCents, mostCents }) =>
      routing.startsWith(prefix) && cents >= leastCents && (mostCents === 0 || cents <= mostCents),
  );

export const listRoutes = operation(ADMINISTRATORS, nothing, ({ db }) => getRoutes(db));

export const saveRoutes = action(
  'routes.save',
  ADMINISTRATORS,
  z.object({ routes: routesSchema }),
  async ({ db, note }, { routes }) => {
    const rows: string[] = [];
    for (const [at, { prefix, profileId, creditAccount, leastCents, mostCents }] of routes.entries()) {
      const { name, settings } = await getProfile(db, profileId);
      const problem =
        mostCents > 0 && mostCents < leastCents
          ? 'Its amounts are the wrong way round.'
          : creditAccount && accountProblems(settings, creditAccount)[0];
      if (problem) throw new Refusal(`Row ${at + 1}: ${problem}`);
      rows.push(
        `${prefix}* (${leastCents} to ${mostCents || 'any'} cents) to ${name}${creditAccount && ` ${creditAccount.slice(-4)}`}`,
      );
    }
    await putStored(db, 'routes', routes);
    note({ detail: rows.join('; ') || 'No rows.' });
  },
);
