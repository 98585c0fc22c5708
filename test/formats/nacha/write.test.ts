import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { routingCheckDigit } from '../../../src/domain/micr/routing.ts';
import {
  buildDebitFile,
  effectiveDateAfter,
  originatorSchema,
  readEntries,
  whyNotCarried,
  writeDebits,
} from '../../../src/formats/nacha/index.ts';
import { batchHeader, entry, fileOf, trace } from './files.ts';

const SETTINGS = {
  destinationRouting: '076100002',
  destinationName: 'FIRST BANK',
  companyName: 'ACME WATER',
  companyId: '1234567890',
  description: 'PAYMENT',
  terminalCity: 'TROY',
  terminalState: 'NY',
};
const originator = (more = {}) => originatorSchema.parse({ ...SETTINGS, ...more });
const DEBIT = { routing: '123456780', account: '44556677', cents: 1250, serial: '1001', name: 'PAT PAYER' };
/** Monday 2 March 2026, 14:30 in New York. */
const FILE = {
  createdAt: new Date('2026-03-02T19:30:00Z'),
  timeZone: 'America/New_York',
  numberInDay: 1,
  firstSequence: 1,
};
const arc = (...debits) => ({ entryClass: 'ARC', debits });
const build = (batches, settings = {}, file = {}) =>
  buildDebitFile({ ...FILE, ...file, batches }, originator(settings));
const linesOf = ({ bytes }) => bytes.toString().split('\r\n').slice(0, -1);

test('each class is written as the standard lays it out', async () => {
  const batches = ['ARC', 'BOC', 'POP', 'RCK'].map((entryClass) => ({ entryClass, debits: [DEBIT] }));
  expect(linesOf(await build(batches))).toEqual(
    fileOf(
      [batchHeader('ARC'), entry()],
      [batchHeader('BOC', { number: 2 }), entry({ sequence: 2 })],
      [batchHeader('POP', { number: 3 }), entry({ sequence: 3, middle: '1001     TROYNYPAT PAYER' })],
      [batchHeader('RCK', { number: 4, description: 'REDEPCHECK' }), entry({ sequence: 4 })],
    ),
  );
});

test('an offset balances each batch from a CCD batch of its own', async () => {
  const written = await build([arc(DEBIT, { ...DEBIT, cents: 50 })], { offsetAccount: '44556677' });
  const offset = { code: '22', routing: '076100002', cents: 1300, middle: 'ACME WATER'.padStart(25), sequence: 3 };
  expect(written).toMatchObject({ debitCents: 1300, creditCents: 1300, entries: 3, batches: 2, nextSequence: 4 });
  expect(linesOf(written).slice(5, 7)).toEqual([
    batchHeader('CCD', { service: '220', number: 2, description: 'OFFSET' }),
    entry(offset),
  ]);
});

test('a batch is split before its offset outgrows ten digits, and the hash keeps its last ten', async () => {
  const written = await build([arc(...Array(4001).fill({ ...DEBIT, cents: 2_500_000 }))], { offsetAccount: '1' });
  expect(written).toMatchObject({ batches: 4, creditCents: 4001 * 2_500_000 });
  const control = linesOf(written).find((line) => line[0] === '9');
  expect(control.slice(21, 31)).toBe(String(4001 * 12_345_678 + 2 * 7_610_000).slice(-10));
});

test('trace numbers start again in a new batch after 9,999,999', async () => {
  const placements = [];
  const file = { ...FILE, firstSequence: 9_999_999, batches: [arc(DEBIT, DEBIT)] };
  await buildDebitFile(file, originator(), (_, placement) => placements.push(placement));
  expect(placements).toEqual([
    { trace: trace(9_999_999), batchNumber: 1, effectiveDate: '2026-03-03' },
    { trace: trace(1), batchNumber: 2, effectiveDate: '2026-03-03' },
  ]);
});

test("a retry, another payee, a savings account and the day's 27th file are marked", async () => {
  const batch = { ...arc({ ...DEBIT, accountType: 'savings' }), retry: true, company: { name: 'Café', id: '77' } };
  const [head, opening, debit] = linesOf(await build([arc(), batch], { origin: '123456780' }, { numberInDay: 27 }));
  expect([head.slice(13, 23), head[33], debit.slice(1, 3)]).toEqual([' 123456780', '0', '37']);
  expect(opening.slice(4, 63)).toBe(`${'Cafe'.padEnd(36)}77        ARCRETRY PYMT`);
});

test.each([
  ['2026-03-06', 1, '2026-03-09'],
  ['2026-03-07', 1, '2026-03-09'],
  ['2026-03-07', 0, '2026-03-09'],
  ['2026-03-06', 0, '2026-03-06'],
  ['2026-11-25', 2, '2026-11-30'],
])('%s and %i banking days is %s', (date, days, effective) => {
  expect(effectiveDateAfter(date, days)).toBe(effective);
});

test.each([
  ['ARC', { routing: '123456789' }, 'check digit'],
  ['ARC', { account: '1'.repeat(18) }, '17 characters'],
  ['ARC', { account: '0000' }, 'no account'],
  ['ARC', { account: '12\n34' }, 'only digits'],
  ['ARC', { cents: 2_500_001 }, '$25,000.00'],
  ['ARC', { cents: 12.5 }, 'whole number'],
  ['ARC', { serial: '' }, 'check number'],
  ['ARC', { name: 'N'.repeat(23) }, '22 characters'],
  ['ARC', { name: '王' }, 'cannot carry'],
  ['POP', { serial: '1234567890' }, '9 digits'],
  ['POP', { terminal: { city: 'ALBANY', state: 'NY' } }, 'city'],
  ['RCK', { cents: 250_000 }, '$2,500.00'],
  ['RCK', { name: ' ' }, "payer's name"],
])('%s with %j is foretold and refused', async (entryClass, change, words) => {
  const debit = { ...DEBIT, ...change };
  expect(whyNotCarried(debit, entryClass, originator())).toEqual([expect.stringContaining(words)]);
  await expect(build([{ entryClass, debits: [debit] }])).rejects.toThrow(words);
});

test('a file that cannot be right is refused', async () => {
  await expect(build([arc()])).rejects.toThrow('at least one entry');
  await expect(build([arc(DEBIT)], {}, { numberInDay: 37 })).rejects.toThrow('36 ACH files');
  await expect(build([arc(DEBIT)], {}, { firstSequence: 0 })).rejects.toThrow('first trace number');
  await expect(build([{ ...arc(DEBIT), company: { name: 'N'.repeat(17), id: '1' } }])).rejects.toThrow('holds 16');
  for (const effectiveDate of ['2026-03-07', '2026-02-27', '2026-04-31']) {
    await expect(build([{ ...arc(DEBIT), effectiveDate }])).rejects.toThrow('must be a banking day');
  }
});

test("a name's line breaks and accents do not reach the record", async () => {
  const [, , debit] = linesOf(await build([arc({ ...DEBIT, name: 'José\r\nO’Neil' })]));
  expect(debit.slice(54, 76)).toBe("Jose O'Neil".padEnd(22));
});

test('the writer yields bytes before it has seen every debit', async () => {
  let taken = 0;
  function* endless() {
    for (; ; taken++) yield DEBIT;
  }
  const { value } = await writeDebits(
    { ...FILE, batches: [{ entryClass: 'ARC', debits: endless() }] },
    originator(),
  ).next();
  expect(value.length).toBe((taken + 3) * 96);
});

test('every setting has a title and a description for its form', () => {
  const { properties } = z.toJSONSchema(originatorSchema, { io: 'input' });
  for (const field of Object.values(properties)) {
    expect(field).toMatchObject({ title: expect.any(String), description: expect.any(String) });
  }
  expect(originatorSchema.safeParse({ ...SETTINGS, destinationRouting: '076100009' }).success).toBe(false);
});

test('what is written reads back the same, in whole blocks', async () => {
  const debit = fc.record({
    routing: fc.stringMatching(/^\d{8}$/).map((eight) => eight + routingCheckDigit(eight)),
    account: fc.stringMatching(/^\d{0,16}[1-9]$/),
    cents: fc.integer({ min: 1, max: 249_999 }),
    serial: fc.stringMatching(/^\d{1,9}$/),
    name: fc.stringMatching(/^[!-~]{1,10} [!-~]{1,11}$/),
  });
  const batch = fc.record({
    entryClass: fc.constantFrom('ARC', 'BOC', 'POP', 'RCK'),
    debits: fc.array(debit, { minLength: 1 }),
  });
  await fc.assert(
    fc.asyncProperty(fc.array(batch, { minLength: 1, maxLength: 4 }), fc.nat(2), async (batches, endBytes) => {
      const { bytes } = await build(batches, { lineEnd: ['none', 'lf', 'crlf'][endBytes] });
      expect(bytes.length % (10 * (94 + endBytes))).toBe(0);
      expect(await Array.fromAsync(readEntries(bytes))).toMatchObject(
        batches.flatMap(({ entryClass, debits }) => debits.map((each) => ({ ...each, batch: { entryClass } }))),
      );
    }),
    { seed: 3, numRuns: 60 },
  );
});
