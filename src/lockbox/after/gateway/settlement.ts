// Which payments and returns an advice settles.
import { addDays } from '../../../domain/calendar.ts';
import { sumCents } from '../../../domain/money/money.ts';
import type { Advice } from '../../../formats/gateway/index.ts';
import type { GatewayItem, Run } from './ledger.ts';

type Open = Pick<GatewayItem, 'id' | 'cents' | 'achFile' | 'valueDate' | 'reference' | 'partnerBic'>;

/** An advice names a file without its year, so older items must not be taken for this year's. */
const OPEN_DAYS = 180;
const IDS_AT_A_TIME = 500;

export interface Settlement {
  /** The items that come to the advice's amount, or none. */
  match(advice: Advice): Promise<Open[]>;
  settle(advice: Advice, items: Open[], adviceId: number): Promise<void>;
}

/** The whole of the named file, or of the day, or else one item of it. */
function itemsComingTo({ cents, achFile, valueDate }: Advice, open: Open[]): Open[] {
  const ofDay = (items: Open[]) => items.filter((item) => item.valueDate === valueDate);
  const named = open.filter((item) => item.achFile === achFile);
  const groups = named.length > 0 ? [ofDay(named), named] : [ofDay(open)];
  const whole = groups.find((group) => sumCents(group.map((item) => item.cents ?? 0)) === cents);
  return whole ?? groups.flatMap((group) => group.find((item) => item.cents === cents) ?? []).slice(0, 1);
}

export function settlementFor({ db, businessDate }: Run): Settlement {
  /** Read once for each gateway and side, since a file may have an advice for every payment. */
  const unsettled = new Map<string, Open[]>();
  const keyOf = ({ side, routing }: Advice) => side + routing;
  return {
    async match(advice) {
      const open =
        unsettled.get(keyOf(advice)) ??
        (await db
          .selectFrom('gatewayItems')
          .select(['id', 'cents', 'achFile', 'valueDate', 'reference', 'partnerBic'])
          .where('partnerRouting', '=', advice.routing)
          .where('adviceId', 'is', null)
          .where('direction', '=', advice.side === 'credit' ? 'to-swift' : 'to-ach')
          .where('kind', '!=', 'advice')
          .where('outcome', '=', 'converted')
          .where('businessDate', '>=', addDays(businessDate, -OPEN_DAYS))
          .orderBy('id')
          .execute());
      unsettled.set(keyOf(advice), open);
      return itemsComingTo(advice, open);
    },
    async settle(advice, items, adviceId) {
      const settled = new Set(items);
      unsettled.set(keyOf(advice), unsettled.get(keyOf(advice))?.filter((item) => !settled.has(item)) ?? []);
      for (let at = 0; at < items.length; at += IDS_AT_A_TIME) {
        const ids = items.slice(at, at + IDS_AT_A_TIME).map(({ id }) => id);
        await db
          .updateTable('gatewayItems')
          .set({ adviceId, settledOn: advice.valueDate })
          .where('id', 'in', ids)
          .execute();
      }
    },
  };
}
