import { z } from 'zod';
import {
  ADMINISTRATORS,
  change,
  found,
  id,
  operation,
  Refusal,
  requireAccount,
  SUPERVISORS,
} from '../../core/index.ts';
import { retryFilesFor } from '../../records/files/index.ts';
import { awaitsSecondPerson, markConfirmed, unconfirmedRedirects } from '../../settings/organisation/index.ts';
import { oneTimeCode, requireCode } from '../../settings/users/index.ts';

export const confirmRedirect = operation(
  [...SUPERVISORS, ...ADMINISTRATORS],
  z.object({ id, code: oneTimeCode }),
  async (context, { id: redirectId, code }) => {
    const redirect = found(
      (await unconfirmedRedirects(context.db)).find((each) => each.id === redirectId),
      'change waiting',
    );
    if (redirect.accountId) requireAccount(context, redirect.accountId);
    if (redirect.userId === context.user.id) throw new Refusal(awaitsSecondPerson(redirect));
    await requireCode(context, code);
    await change(context, 'redirect.confirm', async (inner) => {
      await markConfirmed(inner, redirect);
      if (redirect.profileId) await retryFilesFor(inner.db, redirect.profileId);
      inner.scheduler.wake();
    });
  },
);
