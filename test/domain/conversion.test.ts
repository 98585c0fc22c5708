import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { bankSchema } from '../../src/domain/conversion/bank.ts';
import { decideConversion } from '../../src/domain/conversion/conversion.ts';
import { PARSING_FORMATS, splitOnUs } from '../../src/domain/conversion/on-us.ts';
import { overrideSchema } from '../../src/domain/conversion/overrides.ts';

const [BANK, SECOND, THIRD] = ['123456780', '076100002', '211111115'];
const CHECK = { micr: `#${BANK}# 44556677/ 1001`, keyed: false, cents: 1250, widthInches: 6, payer: 'C-1' };
const onUs = (field) => ({ micr: `#${BANK}# ${field}` });

function decide(check = {}, { banks = [], overrides = [], ...rules } = {}) {
  const directory = banks.map((bank) => bankSchema.parse({ routing: BANK, ...bank }));
  const decision = decideConversion(
    { ...CHECK, ...check },
    {
      entryClass: 'ARC',
      bankOf: (routing) => directory.find((bank) => bank.routing === routing),
      listedBanksOnly: false,
      overrides: overrides.map((override) => overrideSchema.parse(override)),
      ...rules,
    },
  );
  return decision.convert
    ? `${decision.routing} ${decision.account} ${decision.serial}`
    : decision.reasons.map(({ code }) => code);
}

test.each([
  ['00', '44 556677/ 1001', '44556677', '1001'],
  ['00', '4455-6677/101', '44556677', '101'],
  ['01', '44556677/1001 20', '44556677', '1001'],
  ['02', '1001-44556677/', '44556677', '1001'],
  ['02', '101 4455 6677/', '44556677', '101'],
  ['02', '/1001/ 44556677/', '44556677', '1001'],
  ['03', '1001-44556677/08', '4455667708', '1001'],
  ['04', '1001-44556677/08', '44556677', '1001'],
  ['05', '445-566/30 1001', '44556630', '1001'],
  ['06', '445-566/30-1001', '445566', '1001'],
  ['07', '000445566/ 1001', '000445566', '1001'],
  ['08', '000445566/ 1001', '445566', '1001'],
  ['09', '44556677/ 123456', '44556677', '1234'],
  ['10', '44556677/ 123456', '44556677', '3456'],
  ['11', '44556677/ 123456', '44556677', '345612'],
  ['11', '44556677/ 1234', '44556677', '1234'],
])('format %s splits "%s"', (format, field, account, serial) => {
  expect(splitOnUs(field, format)).toEqual({ account, serial });
});

test.each([
  ['00', '1001-44556677/08', 'uncertain'],
  ['00', '1001-44556677/080', 'uncertain'],
  ['00', '445566/30 1001', 'uncertain'],
  ['00', '44556677/ 001001', 'uncertain'],
  ['00', '1001/ 44556/', 'uncertain'],
  ['00', '445*6677/ 1001', 'uncertain'],
  ['01', '44556677/ 123456', 'uncertain'],
  ['02', '100144556677/', 'uncertain'],
  ['02', '4455 6677/ 1001', 'uncertain'],
  ['05', '445566/301001', 'uncertain'],
  ['00', '44556677/', 'no-serial'],
  ['01', '44556677/ 0000', 'no-serial'],
])('format %s does not guess at "%s"', (format, field, outcome) => {
  expect(splitOnUs(field, format)).toBe(outcome);
});

test('no format makes up a digit, or uses one twice', async () => {
  const field = fc.stringMatching(/^\d{1,6}[ -]?\d{0,8}\/? ?\d{0,6}[ /-]?\d{0,4}$/);
  await fc.assert(
    fc.property(field, fc.constantFrom(...Object.keys(PARSING_FORMATS)), (text, format) => {
      const split = splitOnUs(text, format);
      fc.pre(typeof split === 'object');
      for (const digit of '0123456789') {
        expect((split.account + split.serial).split(digit).length).toBeLessThanOrEqual(text.split(digit).length);
      }
    }),
    { seed: 4, numRuns: 300 },
  );
});

test('any line gives numbers that fit an entry, or reasons', async () => {
  await fc.assert(
    fc.property(fc.oneof(fc.string(), fc.stringMatching(/^#123456780#[\d /*$#-]{0,12}\/\d{0,6}$/)), (micr) => {
      expect(String(decide({ micr }))).toMatch(/^(?:\d{9} \d{3,17} \d{3,5}|[a-z,-]+)$/);
    }),
    { seed: 5, numRuns: 300 },
  );
});

test('a personal check of up to $25,000 converts, with or without an encoded amount', () => {
  expect(decide({ cents: 2_500_000 })).toBe(`${BANK} 44556677 1001`);
  expect(decide({ ...onUs('44556677/ 1001 $0000001250$'), widthInches: null })).toBe(`${BANK} 44556677 1001`);
});

test.each([
  [{ micr: `/001001/ #${BANK}# 44556677/` }, ['aux-on-us']],
  [{ cents: 2_500_001 }, ['amount']],
  [{ widthInches: 8.5 }, ['size']],
  [onUs('44556677/'), ['no-serial']],
  [onUs('1001 44556677/'), ['on-us']],
  [onUs('445*6677/ 1001'), ['micr']],
  [{ micr: '#000008002# 12345678901/' }, ['money-order']],
  [{ micr: '#000000518# 123456789/ 1001' }, ['government']],
  [{ micr: '#800000006# 44556677/ 1001' }, ['travelers']],
  [{ micr: '#12345-001# 445-566/ 1001' }, ['foreign']],
  [{ micr: '#1234-5678# 44556677/ 1001' }, ['bank']],
  [{ micr: `4${CHECK.micr}` }, ['substitute']],
  [{ micr: `6${CHECK.micr}` }, ['unsigned']],
  [{ bars: ['cashiers'] }, ['cashiers']],
  [{ keyed: true }, ['keyed']],
  [{ keyed: true, bars: ['opted-out'], widthInches: 8 }, ['opted-out', 'size', 'keyed']],
])('%j is refused for %j', (check, codes) => {
  expect(decide(check)).toEqual(codes);
});

test('RCK takes a keyed line, under $2,500', () => {
  expect(decide({ keyed: true, cents: 249_999 }, { entryClass: 'RCK' })).toBe(`${BANK} 44556677 1001`);
  expect(decide({ cents: 250_000 }, { entryClass: 'RCK' })).toEqual(['amount']);
});

const merged = { retired: true, survivingRouting: SECOND };
test.each([
  ['takes no conversions', [{ converts: false }], ['bank']],
  ['takes no ACH', [{ achMember: false }], ['bank']],
  ['is retired', [{ retired: true }], ['bank']],
  ['has merged twice', [merged, { routing: SECOND, survivingRouting: THIRD }], `${THIRD} 0044556677 1001`],
  ['has merged into one that refuses', [merged, { routing: SECOND, converts: false }], ['bank']],
  ['merges in a circle', [merged, { routing: SECOND, survivingRouting: BANK }], ['bank']],
  ['trims zeros', [{ trimsZeros: true }], `${BANK} 44556677 1001`],
  ['trims zeros down to its minimum', [{ trimsZeros: true, minAccountLength: 9 }], `${BANK} 044556677 1001`],
  ['has longer accounts', [{ minAccountLength: 12 }], `${BANK} 000044556677 1001`],
  ['has shorter accounts', [{ maxAccountLength: 9 }], `${BANK} 044556677 1001`],
  ['would need a digit cut', [{ maxAccountLength: 7 }], ['account-length']],
  ['refuses this length', [{ invalidAccountLength: 10 }], ['account-length']],
  [
    'pays for a credit union',
    [{ converts: false, creditUnions: [{ id: '44', position: 3, routing: THIRD }] }],
    `${THIRD} 00556677 1001`,
  ],
  ['keeps its ID', [{ creditUnions: [{ id: '004', routing: THIRD, keepsId: true }] }], `${THIRD} 0044556677 1001`],
  ['pays for one with no ACH', [{ creditUnions: [{ id: '004' }] }], ['bank']],
  ['pays for others only', [{ creditUnions: [{ id: '99', routing: THIRD }] }], ['bank']],
])('a bank that %s', (_, banks, outcome) => {
  expect(decide(onUs('0044556677/ 1001'), { banks })).toEqual(outcome);
});

test('a bank that a full directory lacks is refused', () => {
  expect(decide({}, { listedBanksOnly: true })).toEqual(['bank']);
});

const atBank = { level: 'bank', routing: BANK };
const atAccount = { level: 'account', routing: BANK, account: '044556677' };
const atPayer = { level: 'payer', payer: 'C-1' };

test('the narrowest override wins, field by field', () => {
  const overrides = [
    { ...atBank, newRouting: SECOND },
    { ...atAccount, newAccount: '111' },
  ];
  expect(decide({}, { overrides })).toBe(`${SECOND} 111 1001`);
  expect(decide({}, { overrides: [...overrides, { ...atAccount, ...atPayer, newAccount: '222' }] })).toBe(
    `${SECOND} 222 1001`,
  );
});

test.each([atBank, atAccount, atPayer])('a bar at $level level stops conversion', (override) => {
  expect(decide({}, { overrides: [{ ...override, bar: 'opted-out' }] })).toEqual(['opted-out']);
});

test("an override leaves other accounts and payers alone, even the same payer's other account", () => {
  const overrides = [
    { ...atAccount, ...atPayer, newAccount: '222' },
    { ...atPayer, payer: 'C-2', bar: 'business' },
    { ...atBank, routing: SECOND, bar: 'blocked' },
  ];
  expect(decide(onUs('998877/ 1001'), { overrides })).toBe(`${BANK} 998877 1001`);
  expect(overrideSchema.safeParse({ ...atPayer, newAccount: '222' }).success).toBe(false);
});

test("an account's own format rescues its checks only", () => {
  const overrides = [{ ...atAccount, parsingFormat: '02' }];
  expect(decide(onUs('1002-44556677/'), { overrides })).toBe(`${BANK} 44556677 1002`);
  expect(decide(onUs('1002-99887766/'), { overrides })).toEqual(['on-us']);
});
