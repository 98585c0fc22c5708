// Tokens for programs that use the API, each limited to some roles, accounts and groups of routes.

import { z } from 'zod';
import { addDays } from '../../../domain/calendar.ts';
import { fromJson, toJson } from '../../../store/json.ts';
import {
  type Actor,
  ADMINISTRATORS,
  action,
  byId,
  type Desk,
  filled,
  found,
  nothing,
  operation,
} from '../../core/index.ts';
import { hashOf, newToken } from './secret-codes.ts';
import { userSchema } from './users.ts';

/** A token is no person, so it cannot give a one-time code or be the second of two. It may not approve, send or set up. */
const TOKEN_ROLES = ['read-only', 'capture', 'operator'] as const;

const dateOf = ({ clock }: Desk): string => clock().toISOString().slice(0, 10);

/** The token is given once, here. Only its hash is kept. */
export const makeToken = action(
  'token.make',
  ADMINISTRATORS,
  z.object({
    name: filled(60).meta({ title: 'Name' }),
    role: z.enum(TOKEN_ROLES).default('read-only'),
    accountIds: userSchema.shape.accountIds,
    scopes: z
      .array(z.string().regex(/^[a-z]+(?:\.[A-Za-z]+)?$/, 'Give groups such as items, or routes such as items.search.'))
      .min(1)
      .max(50)
      .nullable()
      .default(null)
      .meta({ title: 'Routes' }),
    days: z.int().min(1).max(3650).default(365).meta({ title: 'Days' }),
  }),
  async (inner, { name, role, accountIds, scopes, days }) => {
    const token = newToken();
    const expiresOn = addDays(dateOf(inner), days);
    const limits = {
      roles: toJson([role]),
      accountIds: accountIds && toJson(accountIds),
      scopes: scopes && toJson(scopes),
    };
    const made = await inner.db
      .insertInto('tokens')
      .values({ name, tokenHash: hashOf(token), expiresOn, revoked: 0, ...limits })
      .returning('id')
      .executeTakeFirstOrThrow();
    inner.note({
      detail: `${name}: ${role}; accounts ${accountIds ?? 'all'}; routes ${scopes ?? 'all'}; until ${expiresOn}.`,
    });
    return { ...made, token };
  },
);

export const listTokens = operation(ADMINISTRATORS, nothing, async ({ db }) =>
  (await db.selectFrom('tokens').selectAll().where('revoked', '=', 0).orderBy('id').execute()).map(
    ({ id, name, roles, accountIds, scopes, expiresOn }) => ({
      id,
      name,
      expiresOn,
      roles: fromJson(roles),
      accountIds: fromJson(accountIds),
      scopes: fromJson(scopes),
    }),
  ),
);

export const revokeToken = action('token.revoke', ADMINISTRATORS, byId, async ({ db, note }, { id }) => {
  note({
    detail: found(
      await db.updateTable('tokens').set({ revoked: 1 }).where('id', '=', id).returning('name').executeTakeFirst(),
      'token',
    ).name,
  });
});

/** Routes that belong to a person at a screen. */
const PERSONAL = ['me', 'queues', 'viewer'];

export async function findToken(
  desk: Desk,
  token: string,
): Promise<{ user: Actor; allows(route: string): boolean } | null> {
  const row = await desk.db
    .selectFrom('tokens')
    .selectAll()
    .where('tokenHash', '=', hashOf(token))
    .where('revoked', '=', 0)
    .where('expiresOn', '>=', dateOf(desk))
    .executeTakeFirst();
  if (!row) return null;
  const scopes = fromJson(row.scopes);
  return {
    user: { id: null, name: `token (${row.name})`, roles: fromJson(row.roles), accountIds: fromJson(row.accountIds) },
    allows(route) {
      const [group] = route.split('.');
      return !PERSONAL.includes(group) && (scopes?.some((scope) => scope === route || scope === group) ?? true);
    },
  };
}
