// Counts wrong passwords and codes, and locks a user out after too many.

import { type Context, change, Refusal } from '../../core/index.ts';

const MOST_FAILURES = 5;
const LOCK_MINUTES = 15;

/**
 * Runs a test of a secret. The try is counted before the test, so that many at once gain nothing, and it is counted
 * outside the caller's change, so that a refusal does not roll it back.
 */
export async function attempt(
  context: Context,
  userId: number,
  what: string,
  test: () => Promise<boolean>,
): Promise<boolean> {
  const now = context.clock();
  const update = (db: Context['db']) => db.updateTable('users').where('id', '=', userId);
  const locks = await context.db.transaction().execute(async (db) => {
    const user = await db
      .selectFrom('users')
      .select(['failures', 'lockedUntil'])
      .where('id', '=', userId)
      .executeTakeFirstOrThrow();
    if (user.lockedUntil && user.lockedUntil > now.toISOString()) {
      const minutes = Math.ceil((Date.parse(user.lockedUntil) - now.getTime()) / 60_000);
      throw new Refusal(
        `Too many wrong tries. Wait ${minutes} minutes, or ask an administrator to reset your password.`,
      );
    }
    const last = user.failures + 1 >= MOST_FAILURES;
    const lockedUntil = last ? new Date(now.getTime() + LOCK_MINUTES * 60_000).toISOString() : null;
    await update(db)
      .set({ failures: last ? 0 : user.failures + 1, lockedUntil })
      .execute();
    return last;
  });
  if (await test()) {
    await update(context.db).set({ failures: 0, lockedUntil: null }).execute();
    return true;
  }
  await change(context, 'user.refused', async ({ note }) =>
    note({ detail: `Wrong ${what}.${locks ? ` Locked for ${LOCK_MINUTES} minutes.` : ''}` }),
  );
  return false;
}
