import * as fc from 'fast-check';
import { sql } from 'kysely';
import { expect, test } from 'vitest';
import { sumCents } from '../../src/domain/money/money.ts';
import { upkeep } from '../../src/lockbox/core/index.ts';
import { sharesOf } from '../../src/lockbox/judging/envelopes/index.ts';
import { settle } from '../../src/lockbox/judging/settling/index.ts';
import { cancelBatch } from '../../src/lockbox/work/batches/index.ts';
import { undo, voidItem } from '../../src/lockbox/work/keying/index.ts';
import { check, coupon, sampleDesk } from '../support/desk.ts';

const small = (most) => fc.integer({ min: 1, max: most });
const paper = fc.oneof(
  fc.tuple(small(3), small(3), fc.boolean()).map(
    ([serial, dollars, clear]) =>
      () =>
        check(100 + serial, 100 * dollars, clear ? {} : { words: null }),
  ),
  fc.tuple(small(3), small(3), fc.boolean()).map(
    ([account, dollars, clear]) =>
      () =>
        coupon(account, 100 * dollars, clear),
  ),
);

const everything = (db) =>
  Promise.all(
    ['items', 'holds', 'applications', 'batches'].map((table) =>
      db.selectFrom(table).selectAll().orderBy(sql`1`).orderBy(sql`2`).execute(),
    ),
  );

test('after any capture, void and undo, judging every batch again changes nothing', async () => {
  const site = await sampleDesk();
  const batches = fc.record({
    workType: fc.constantFrom('singles', 'multiples', 'mixed'),
    papers: fc.array(paper, { minLength: 1, maxLength: 6 }),
    voided: fc.nat(5),
    undone: fc.boolean(),
  });
  await fc.assert(
    fc.asyncProperty(fc.array(batches, { minLength: 2, maxLength: 2 }), async (plans) => {
      const ids = [];
      for (const { workType, papers, voided, undone } of plans) {
        const { id, items } = await site.batchOf(
          papers.map((make) => make()),
          { workType },
        );
        await site.on(voidItem, items[voided % items.length].id, { reason: 'Test' });
        if (undone) await undo(site.operator, { id });
        ids.push(id);
      }
      const before = await everything(site.db);
      for (const id of ids) await upkeep(site.system, 'test', (inner) => settle(inner, id, 'all'));
      expect(await everything(site.db)).toEqual(before);
      for (const id of ids) await cancelBatch(site.operator, { id, reason: 'Test' });
    }),
    { seed: 14, numRuns: 20 },
  );
});

test('an envelope applies exactly what it paid, whatever its coupons ask for', () => {
  const amounts = (minLength) => fc.array(fc.integer({ min: minLength, max: 500 }), { minLength, maxLength: 5 });
  fc.assert(
    fc.property(amounts(1), amounts(0), (paid, wanted) => {
      const documents = (list, first) => list.map((cents, at) => ({ id: first + at, cents, customerAccount: null }));
      const shares = sharesOf(documents(paid, 100), documents(wanted, 200));
      const sumBy = (key, id) => sumCents(shares.filter((share) => share[key] === id).map(({ cents }) => cents));
      expect(paid.map((_, at) => sumBy('tenderId', 100 + at))).toEqual(paid);
      for (const [at, cents] of wanted.entries()) expect(sumBy('documentId', 200 + at)).toBeLessThanOrEqual(cents);
    }),
    { seed: 14 },
  );
});
