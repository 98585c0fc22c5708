// Proves that every cent that was deposited is in one place, from two records that are kept apart.

import { sql } from 'kysely';
import { sumCents } from '../../../domain/money/money.ts';
import { isPayment } from '../../../domain/reading/reading.ts';
import type { Fate } from '../../../domain/workflow/returns.ts';
import type { Database } from '../../../store/schema.ts';

/** The files and the returns give what the banks hold for us. So do the items, less those that have come back. */
export function proveBooks(db: Database) {
  return db.transaction().execute(async (inner) => {
    const items = await inner
      .selectFrom('items')
      .select((row) => ['kind', 'fate', row.fn.sum<number | null>('cents').as('cents')])
      .where('status', '=', 'sent')
      // What a branch hands over is in the central site's books.
      .where('accountId', 'in', inner.selectFrom('accounts').select('id').where('centreId', 'is', null))
      .groupBy(['kind', 'fate'])
      .execute();
    const presented = await inner
      .selectFrom('files')
      .select(sql<number | null>`sum(cents - "rejectedCents")`.as('cents'))
      .where('trial', '=', 0)
      .where('state', 'not in', ['rejected', 'resent'])
      .where('method', 'in', ['ach', 'image', 'paper', 'on-us'])
      .executeTakeFirstOrThrow();
    const returned = await inner
      .selectFrom('returns')
      .select((row) => row.fn.sum<number | null>('cents').as('cents'))
      .where('kind', '=', 'return')
      .where('presentmentId', 'is not', null)
      .where('state', '!=', 'noted')
      .executeTakeFirstOrThrow();
    const having = (fate: Fate | null) =>
      sumCents(items.filter((row) => isPayment(row.kind) && row.fate === fate).map(({ cents }) => cents ?? 0));
    const presentedCents = presented.cents ?? 0;
    const returnedCents = returned.cents ?? 0;
    return {
      presentedCents,
      returnedCents,
      withBanksCents: having(null),
      waitingCents: having('returned'),
      chargedBackCents: having('charged-back'),
      writtenOffCents: having('written-off'),
      sentBackCents: having('sent-back'),
      differenceCents: presentedCents - returnedCents - having(null),
    };
  });
}
