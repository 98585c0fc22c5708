// The transfers that a controlling site has followed, and each partner's net position by day.

import { z } from 'zod';
import { addBankingDays, addDays, type IsoDate } from '../../../domain/calendar.ts';
import { keysOf } from '../../../domain/keys.ts';
import type { Cents } from '../../../domain/money/money.ts';
import { SETTLEMENT_DAYS, TRANSFER_STEPS } from '../../../domain/workflow/exchange.ts';
import { fromJson } from '../../../store/json.ts';
import { type Context, isoDate, nothing, operation, SUPERVISORS } from '../../core/index.ts';
import { today } from '../../settings/organisation/index.ts';
import { askerOf, getLink, siteOperation } from '../sites/index.ts';

const text = z.string();
const number = z.number();

const ledgerSchema = z.object({
  transfers: z.array(
    z.object({
      id: number,
      name: text,
      from: text,
      to: text,
      businessDate: isoDate,
      count: number,
      cents: number,
      difference: text.nullable(),
      earlierDifference: text.nullable().default(null),
      droppedCents: number.default(0),
      steps: z.partialRecord(z.enum(keysOf(TRANSFER_STEPS)), text),
    }),
  ),
  positions: z.array(
    z.object({ date: isoDate, partner: text, owedToCents: number, owedByCents: number, netCents: number }),
  ),
});
export type Ledger = z.output<typeof ledgerSchema>;

/**
 * Whoever receives checks or returns owes their sender, once the file is validated and both ends agree, for those that stand. A reversal
 * gives an item's money back, and a holdover moves it to the next banking day. With `siteId`, only that site's share.
 */
async function ledgerOf(context: Context, siteId?: number): Promise<Ledger> {
  const { db } = context;
  const since = addDays(await today(context), -SETTLEMENT_DAYS);
  const names = new Map(
    (await db.selectFrom('sites').select(['id', 'name']).execute()).map(({ id, name }) => [id, name]),
  );
  const all = await db
    .selectFrom('transfers')
    .selectAll()
    .where('businessDate', '>', since)
    .orderBy('id', 'desc')
    .execute();
  const rows = all
    .filter(({ fromId, toId }) => !siteId || fromId === siteId || toId === siteId)
    .map((row) => ({ ...row, sent: fromJson(row.sent), steps: fromJson(row.steps) }));
  const dispositions = Map.groupBy(
    await db.selectFrom('dispositions').selectAll().where('date', '>', since).execute(),
    ({ transferId }) => transferId,
  );

  const positions = new Map<string, Ledger['positions'][number]>();
  function owe(date: IsoDate, debtor: number, creditor: number, cents: Cents): void {
    for (const [party, side] of [
      [creditor, 'owedToCents'],
      [debtor, 'owedByCents'],
    ] as const) {
      if (siteId && party !== siteId) continue;
      const partner = names.get(party) ?? '';
      const position = positions.get(`${date} ${partner}`) ?? {
        date,
        partner,
        owedToCents: 0,
        owedByCents: 0,
        netCents: 0,
      };
      position[side] += cents;
      positions.set(`${date} ${partner}`, { ...position, netCents: position.owedToCents - position.owedByCents });
    }
  }
  for (const { id, fromId, toId, businessDate, sent, droppedCents } of rows.filter(
    (row) => row.steps.validated && !row.difference && !row.sent.imagesOnly,
  )) {
    owe(businessDate, toId, fromId, sent.cents - droppedCents);
    const disposed = dispositions.get(id) ?? [];
    const returned = new Set(disposed.filter(({ kind }) => kind === 'return').map(({ sequence }) => sequence));
    for (const { kind, cents, date, sequence } of disposed) {
      // A return's own cash letter gives the money back, so a reversal of the same check must not.
      if (kind === 'reversal' && !returned.has(sequence)) owe(date, fromId, toId, cents);
      if (kind !== 'holdover') continue;
      owe(businessDate, toId, fromId, -cents);
      owe(addBankingDays(businessDate, 1), toId, fromId, cents);
    }
  }
  return {
    transfers: rows
      .slice(0, 200)
      .map(
        ({
          id,
          name,
          fromId,
          toId,
          businessDate,
          sent: { count, cents },
          steps,
          difference,
          earlierDifference,
          droppedCents,
        }) => ({
          earlierDifference,
          droppedCents,
          id,
          name,
          businessDate,
          count,
          cents,
          steps,
          difference,
          from: names.get(fromId) ?? '',
          to: names.get(toId) ?? '',
        }),
      ),
    positions: [...positions.values()].sort(
      (one, other) => other.date.localeCompare(one.date) || one.partner.localeCompare(other.partner),
    ),
  };
}

export const ledgerForPeer = siteOperation('peer', nothing, (context) => ledgerOf(context, context.site.id));

/** An exchange partner asks its controlling site. It covers every account, so someone who is limited to some sees none of it. */
export const showLedger = operation(SUPERVISORS, nothing, async (context): Promise<Ledger> => {
  if (context.user.accountIds) return { transfers: [], positions: [] };
  const link = await getLink(context.db, 'control');
  return link ? (await askerOf(context, link))('site.ledger', {}, ledgerSchema) : ledgerOf(context);
});
