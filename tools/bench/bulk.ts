// Fills a data folder with many items at once, by copying one that has been through the workflow.

import { sql } from 'kysely';
import type { Context } from '../../src/lockbox/core/index.ts';
import { openBatch } from '../../src/lockbox/work/batches/index.ts';
import { importFiles } from '../../src/lockbox/work/capture/index.ts';
import { check } from './described.ts';

const BATCH_ITEMS = 500;

/** Item 1, in batch 1. */
export async function addModelItem(context: Context): Promise<void> {
  const { id } = await openBatch(context, { accountId: 1, workType: 'checks-only' });
  await importFiles(context, { batchId: id, ...check(101, 500) });
  await context.reader.finished();
}

/**
 * Adds the items after `from` up to `to`, spread over a year. Each payer pays about twelve times, and a fifth of all
 * checks are for $100.00, so the commonest values grow with the archive as they do in life.
 */
export async function addCopies({ db }: Context, from: number, to: number, status: 'sent' | 'ready'): Promise<void> {
  const numbers = (first: number, last: number) =>
    sql`with recursive numbers(n) as (select ${sql.lit(first)} union all select n + 1 from numbers where n < ${sql.lit(last)})`;
  const size = sql.lit(BATCH_ITEMS);
  const day = (batch: unknown) => sql`date('now', -(${batch} * 7 % 360) || ' days')`;
  await db.transaction().execute(async (inner) => {
    await sql`${numbers(Math.floor(from / BATCH_ITEMS) + 2, to / BATCH_ITEMS + 1)}
      insert into batches (id, accountId, profileId, lockbox, workType, channel, state, businessDate, openedBy, openedAt)
      select n, accountId, profileId, lockbox, workType, channel, ${status === 'sent' ? 'sent' : 'approved'}, ${day(sql`n`)}, openedBy, openedAt
      from numbers, batches where id = 1`.execute(inner);
    const [account, serial, batch] = [
      sql`cast(5550000000 + n / 12 as text)`,
      sql`cast(1000 + n * 31 % 9000 as text)`,
      sql`((n - 1) / ${size} + 2)`,
    ];
    await sql`${numbers(from + 1, to)}
      insert into items (id, batchId, accountId, businessDate, position, status, transactionId, kind, routing, account, serial, cents, payer, customerAccount, name, seniority, clearing, clearingMethod, keyed, source, reading)
      select n + 1, ${batch}, accountId, ${day(batch)}, n, ${status}, n + 1, kind, routing, ${account}, ${serial},
        case when n % 5 = 0 then 10000 else 100 + n * 7919 % 99900 end, 'Sample P' || (n / 12), 'C' || (n / 12), name, n + 1, clearing, clearingMethod, keyed, source,
        replace(reading, '5550001234/ 0101', ${account} || '/ ' || ${serial})
      from numbers, items where id = 1`.execute(inner);
    await sql`update counters set value = ${to + 1} where name = 'sequence'`.execute(inner);
    await sql`${numbers(from + 1, to)}
      insert into applications (kind, state, customerId, tenderId, documentId, customerAccount, cents, evidence)
      select 'payment', ${status === 'sent' ? 'unposted' : 'proposed'}, 1, id, id, customerAccount, cents, 'keyed'
      from numbers join items on id = n + 1`.execute(inner);
    await sql`${numbers(from + 1, to)}
      insert into payerWords select 'sample', n + 1 from numbers union all select 'p' || (n / 12), n + 1 from numbers`.execute(
      inner,
    );
  });
}
