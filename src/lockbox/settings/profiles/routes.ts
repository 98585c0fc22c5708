// The routing table: which partner takes an image item. The first row that fits decides, and the default is the account's own bank.

import { z } from 'zod';
import type { Cents } from '../../../domain/money/money.ts';
import type { Database } from '../../../store/schema.ts';
import { ADMINISTRATORS, getStored, id, line, nothing, operation, totalCents } from '../../core/index.ts';

export const routesSchema = z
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
