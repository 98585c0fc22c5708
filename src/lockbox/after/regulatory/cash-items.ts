// Cash items in process of collection, from our own deposits.

import { addBankingDays, type IsoDate } from '../../../domain/calendar.ts';
import { sumCents } from '../../../domain/money/money.ts';
import type { CashItemsDay } from '../../../formats/fr2900/index.ts';
import { type Context, Refusal, requireAllAccounts } from '../../core/index.ts';
import { getOrganisation, today } from '../../settings/organisation/index.ts';

/**
 * A check is in collection from the business date of the file that carries it until the next banking day, so a
 * Friday's checks stand for the weekend too. A file that was rejected or replaced collects nothing.
 */
export async function cashItemsOn(context: Context, days: IsoDate[]): Promise<CashItemsDay[]> {
  const { db } = context;
  requireAllAccounts(context, 'Cash items cover every account, and you have access to only some.');
  const first = days[0];
  const last = days[days.length - 1];
  if (last > (await today(context)))
    throw new Refusal(`The week ends on ${last}, so its cash items are not known yet.`);
  const { sample } = await getOrganisation(db);
  const sent = await db
    .selectFrom('files')
    .innerJoin('presentments', 'presentments.fileId', 'files.id')
    .innerJoin('items', 'items.id', 'presentments.itemId')
    .select(({ fn }) => ['files.businessDate', fn.sum<number | string | null>('items.cents').as('cents')])
    .where('files.businessDate', '>=', addBankingDays(first, -1))
    .where('files.businessDate', '<=', last)
    .where('files.method', 'in', ['image', 'ach', 'paper'])
    .where('files.state', 'not in', ['rejected', 'resent'])
    .where('presentments.rejected', '=', 0)
    // Sample data can make nothing but test files.
    .$if(!sample, (query) => query.where('files.test', '=', 0))
    .groupBy('files.businessDate')
    .execute();
  return days.map((date) => {
    const open = sent.filter(({ businessDate }) => businessDate <= date && date < addBankingDays(businessDate, 1));
    return { date, cents: sumCents(open.map(({ cents }) => Number(cents))) };
  });
}
