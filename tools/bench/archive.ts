// Search and the duplicate check, at 100,000 items and at 1,000,000.

import { median } from '../../src/capture/image/geometry.ts';
import { addDays } from '../../src/domain/calendar.ts';
import type { Context } from '../../src/lockbox/core/index.ts';
import { findCopies } from '../../src/lockbox/judging/duplicates/index.ts';
import { loadItems } from '../../src/lockbox/records/items/index.ts';
import { searchItems } from '../../src/lockbox/top/archive/index.ts';
import { addCopies, addModelItem } from './bulk.ts';
import { describedPool } from './described.ts';
import { atSampleDesk, timeMs } from './kit.ts';

const TRIES = 150;

async function measure(context: Context, size: number): Promise<Map<string, number>> {
  const today = new Date().toISOString().slice(0, 10);
  const items = await loadItems(
    context.db,
    Array.from({ length: TRIES }, (_, at) => 2 + ((at * 104_729) % size)),
  );
  type Item = (typeof items)[number];
  const search = (criteria: (item: Item) => Parameters<typeof searchItems>[1]) => (item: Item) =>
    searchItems(context, criteria(item));
  const works: Record<string, (item: Item) => Promise<unknown>> = {
    'duplicate check': (item) => findCopies(context.db, { ...item, id: 0 }, [], addDays(today, -365)),
    amount: search(({ cents }) => ({ leastCents: cents ?? 0, mostCents: cents ?? 0 })),
    'commonest amount': search(() => ({ leastCents: 10_000, mostCents: 10_000 })),
    'range of amounts': search(({ cents }) => ({ leastCents: cents ?? 0, mostCents: 200_000 })),
    date: search(({ businessDate }) => ({ from: businessDate, to: businessDate })),
    'range of dates': search(({ businessDate }) => ({ from: addDays(businessDate, -90), to: businessDate })),
    account: search(({ account }) => ({ bankAccount: account ?? '' })),
    serial: search(({ serial }) => ({ serial: serial ?? '' })),
    'account and serial': search(({ account, serial }) => ({ bankAccount: account ?? '', serial: serial ?? '' })),
    payer: search(({ payer }) => ({ payer: payer?.split(' ')[1] })),
    'commonest payer': search(() => ({ payer: 'sample' })),
    'customer account': search(({ customerAccount }) => ({ customerAccount: customerAccount ?? '' })),
    customer: search(() => ({ customerId: 1 })),
    status: search(() => ({ status: 'held' })),
    sequence: search(({ id }) => ({ sequence: id })),
  };
  const times = new Map<string, number>();
  for (const [name, work] of Object.entries(works)) {
    const each = [];
    for (const item of [...items, ...items]) each.push(await timeMs(() => work(item)));
    times.set(name, median(each.slice(TRIES)));
  }
  return times;
}

export function run(): Promise<void> {
  return atSampleDesk({ pool: describedPool }, async (context) => {
    await addModelItem(context);
    const times = [];
    for (const [from, to] of [
      [0, 100_000],
      [100_000, 1_000_000],
    ]) {
      await addCopies(context, from, to, 'sent');
      await context.store.engine.refreshStatistics(context.db);
      times.push(await measure(context, to));
    }
    for (const [name, small] of times[0]) {
      const large = times[1].get(name) ?? 0;
      console.log(`${name}: ${small.toFixed(2)} ms, then ${large.toFixed(2)} ms, ${(large / small).toFixed(2)} times`);
    }
  });
}
