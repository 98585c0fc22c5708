// The balance of what came in against what went out, by file and by day, and the files themselves.

import { z } from 'zod';
import { addDays, type IsoDate } from '../../../domain/calendar.ts';
import { type Cents, sumCents } from '../../../domain/money/money.ts';
import { fromJson } from '../../../store/json.ts';
import type { Database } from '../../../store/schema.ts';
import { byId, change, type Download, found, isoDate, Refusal } from '../../core/index.ts';
import { today } from '../../settings/organisation/index.ts';
import { gatewayOperation } from './access.ts';
import type { GatewayItem } from './ledger.ts';

export interface Tally {
  count: number;
  cents: Cents;
}

/** In balance, `in` is the sum of the other three. `setAside` takes in repeats, and `recorded` is debit advices. */
export interface Balance {
  in: Tally;
  out: Tally;
  setAside: Tally;
  recorded: Tally;
  balanced: boolean;
}

export interface ConversionSummary extends Balance {
  id: number;
  name: string;
  direction: GatewayItem['direction'];
  businessDate: IsoDate;
  takenAt: string;
  takenBy: string;
  outputName: string | null;
  notices: string[];
  /** Items that were set aside, or that went out with a warning. */
  needsPerson: number;
  /** Payments and returns that went out, and that no advice has settled. */
  unsettled: Tally;
}

const ITEM_COLUMNS = [
  'position',
  'kind',
  'outcome',
  'reason',
  'cents',
  'valueDate',
  'reference',
  'trace',
  'payer',
  'beneficiary',
  'partnerBic',
  'customerAccount',
  'returnedOn',
  'returnReason',
  'settledOn',
] as const;

export interface Conversion extends ConversionSummary {
  items: Pick<GatewayItem, (typeof ITEM_COLUMNS)[number]>[];
}

const USUAL_DAYS = 30;
const MOST_DAYS = 366;

const total = (tallies: Tally[]): Tally => ({
  count: sumCents(tallies.map(({ count }) => count)),
  cents: sumCents(tallies.map(({ cents }) => cents)),
});

function balanceOf(parts: Omit<Balance, 'balanced'>): Balance {
  const { count, cents } = total([parts.out, parts.setAside, parts.recorded]);
  return { ...parts, balanced: parts.in.count === count && parts.in.cents === cents };
}

const balanceOfAll = (files: Balance[]): Balance =>
  balanceOf({
    in: total(files.map((file) => file.in)),
    out: total(files.map((file) => file.out)),
    setAside: total(files.map((file) => file.setAside)),
    recorded: total(files.map((file) => file.recorded)),
  });

/** The newest first. */
async function summariesOf(db: Database, which: { id: number } | { from: IsoDate; to: IsoDate }) {
  const all = db.selectFrom('gatewayFiles');
  const chosen =
    'id' in which
      ? all.where('id', '=', which.id)
      : all.where('businessDate', '>=', which.from).where('businessDate', '<=', which.to);
  const files = await chosen
    .select(['id', 'name', 'direction', 'businessDate', 'takenAt', 'takenBy', 'outputName', 'notices'])
    .select(['inCount', 'inCents', 'outCount', 'outCents'])
    .orderBy('id', 'desc')
    .execute();
  const groups = await db
    .selectFrom('gatewayItems')
    .select(['fileId', 'outcome', 'kind', 'settledOn'])
    .select(({ fn }) => [fn.countAll().as('count'), fn.sum('cents').as('cents'), fn.count('reason').as('reasons')])
    .where('fileId', 'in', chosen.select('id'))
    .groupBy(['fileId', 'outcome', 'kind', 'settledOn'])
    .execute();
  const byFile = Map.groupBy(groups, ({ fileId }) => fileId);
  return files.map(({ inCount, inCents, outCount, outCents, notices, ...file }): ConversionSummary => {
    const own = byFile.get(file.id) ?? [];
    const tally = (test: (group: (typeof groups)[number]) => boolean) =>
      total(own.filter(test).map(({ count, cents }) => ({ count: Number(count), cents: Number(cents) })));
    return {
      ...file,
      ...balanceOf({
        in: { count: inCount, cents: inCents },
        out: { count: outCount, cents: outCents },
        setAside: tally(({ outcome }) => outcome === 'set-aside' || outcome === 'repeated'),
        recorded: tally(({ outcome }) => outcome === 'recorded'),
      }),
      notices: fromJson(notices),
      needsPerson: own.reduce((sum, { reasons }) => sum + Number(reasons), 0),
      unsettled: tally(({ outcome, kind, settledOn }) => outcome === 'converted' && kind !== 'advice' && !settledOn),
    };
  });
}

export async function getConversion(db: Database, id: number): Promise<Conversion> {
  const summary = found((await summariesOf(db, { id })).at(0), 'conversion');
  const items = db.selectFrom('gatewayItems').select(ITEM_COLUMNS).where('fileId', '=', id).orderBy('position');
  return { ...summary, items: await items.execute() };
}

export const showConversion = gatewayOperation(byId, ({ db }, { id }) => getConversion(db, id));

export const listConversions = gatewayOperation(
  z.object({ from: isoDate.optional(), to: isoDate.optional() }),
  async (context, given) => {
    const to = given.to ?? (await today(context));
    const from = given.from ?? addDays(to, -USUAL_DAYS);
    if (from > to) throw new Refusal('The first day comes after the last.');
    if (addDays(from, MOST_DAYS) <= to) throw new Refusal(`A report covers up to ${MOST_DAYS} days.`);
    const conversions = await summariesOf(context.db, { from, to });
    const days = [...Map.groupBy(conversions, ({ businessDate }) => businessDate)].map(([businessDate, files]) => ({
      businessDate,
      files: files.length,
      ...balanceOfAll(files),
    }));
    return { from, to, ...balanceOfAll(conversions), days, conversions };
  },
);

/** The same bytes each time. `original` asks for the file as it came. */
export const downloadConversion = gatewayOperation(
  byId.extend({ original: z.boolean().default(false) }),
  (context, { id, original }) =>
    change(context, 'gateway.download', async ({ db, note }): Promise<Download> => {
      const query = db.selectFrom('gatewayFiles').where('id', '=', id);
      const file = original
        ? query.select(['name as fileName', 'input as content'])
        : query.select(['outputName as fileName', 'output as content']);
      const { fileName, content } = found<{ fileName: string | null; content: Uint8Array | null }>(
        await file.executeTakeFirst(),
        'conversion',
      );
      if (fileName === null || !content) throw new Refusal(`Conversion ${id} made no file.`);
      note({ detail: `Conversion ${id}: ${fileName}.` });
      return { fileName, type: 'text/plain', content };
    }),
);
