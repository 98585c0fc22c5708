import { expect, test } from 'vitest';
import { deleteExpired, listDestroyable, recordDestroyed, searchItems } from '../../src/lockbox/top/archive/index.ts';
import { finishedDay } from '../support/finished-day.ts';

test.each([
  [{ leastCents: 750, mostCents: 750 }, [4]],
  [{ leastCents: 1000, mostCents: 2500 }, [2, 1]],
  [{ payer: 'sam zoe' }, [3]],
  [{ payer: '%' }, []],
  [{ bankAccount: '555-000-1234', serial: '0103' }, [5]],
  [{ customerAccount: '00042' }, [4]],
  [{ status: 'void' }, [5]],
  [{ sequence: 2, customerId: 1 }, [2]],
  [{ from: '2026-03-04' }, []],
  [{ from: '2026-03-01', to: '2026-03-03', accountId: 1, status: 'sent' }, [4, 3, 2, 1]],
])('the archive finds %j', async (criteria, ids) => {
  const { items } = await searchItems((await finishedDay()).operator, criteria);
  expect(items.map(({ id }) => id)).toEqual(ids);
  expect(items.every(({ account }) => account === null || account.startsWith('••••'))).toBe(true);
});

test('paper may go after the bank’s 14 banking days, and images after seven years', async () => {
  const site = await finishedDay();
  site.time.now = new Date('2026-03-20T15:00:00Z');
  await expect(recordDestroyed(site.supervisor, { batchIds: [1] })).rejects.toThrow('must still be kept');
  site.time.now = new Date('2026-03-23T15:00:00Z');
  expect(await listDestroyable(site.supervisor, {})).toMatchObject([{ id: 1, count: 2, cents: 3750 }]);
  await recordDestroyed(site.supervisor, { batchIds: [1] });
  expect(await listDestroyable(site.supervisor, {})).toEqual([]);
  expect(await deleteExpired(site.administrator, {})).toEqual({ deleted: 0 });
  site.time.now = new Date('2033-03-04T15:00:00Z');
  expect(await deleteExpired(site.administrator, {})).toEqual({ deleted: 5 });
  expect(await site.db.selectFrom('originals').selectAll().execute()).toEqual([]);
  expect(await site.item(3)).toMatchObject({ cents: 3000, sides: [] });
});
